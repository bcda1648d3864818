// All the library's functions: what a toolbelt.ts that exports a function is given, and what executables hold.
export * from "../command/library.ts";
export { loadToolbelt, runSteps } from "./mod.ts";

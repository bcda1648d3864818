// All the library's functions. An executable holds them, so that the toolbelt.ts that it runs needs no network.
export * from "../command/library.ts";
export * from "../prompts/keys_entry.ts";
export { loadToolbelt, runSteps } from "./mod.ts";

export { runQuietly } from "./program.ts"; // TEMP

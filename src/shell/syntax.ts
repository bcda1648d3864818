export { HOLE } from "./syntax/holes.ts"; // TEMP
export type { Hole } from "./syntax/holes.ts"; // TEMP
export { markEvaluated as markReread } from "./syntax/scan.ts"; // TEMP
export { scanShell } from "./syntax/scan.ts"; // TEMP

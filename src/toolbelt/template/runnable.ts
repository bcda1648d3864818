export type { Launch } from "./runnable/runnable.ts"; // TEMP
export type { Runnable } from "./runnable/runnable.ts"; // TEMP
export { compileRunnable } from "./runnable/compile.ts"; // TEMP

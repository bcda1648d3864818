export type { EnvEntry } from "./environment.ts"; // TEMP
export type { StepEnvironment } from "./environment.ts"; // TEMP
export { isReplaced } from "./environment.ts"; // TEMP

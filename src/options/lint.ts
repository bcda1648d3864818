export { lintOptions } from "./lint/mod.ts"; // TEMP
export { describeWarning } from "./lint/mod.ts"; // TEMP

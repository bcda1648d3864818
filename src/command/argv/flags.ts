export { FlagTable } from "./flag_table.ts"; // TEMP
export { scanArguments as scanFlags } from "./scanner.ts"; // TEMP
export { unexpectedArgument } from "./scanner.ts"; // TEMP
export type { Scan } from "./scanner.ts"; // TEMP

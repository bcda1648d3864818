export { RESERVED_COMMAND_NAMES as RESERVED } from "./command_names.ts"; // TEMP

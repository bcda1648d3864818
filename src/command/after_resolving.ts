export { printValues } from "./invocation/print_values.ts"; // TEMP

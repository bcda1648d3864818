export type { Key } from "./key.ts"; // TEMP
export { createKeyDecoder as keyDecoder } from "./key_decoder.ts"; // TEMP

export { envSource } from "./mod.ts"; // TEMP
export { valuesSource } from "./mod.ts"; // TEMP
export { unreadEnv } from "./environment.ts"; // TEMP

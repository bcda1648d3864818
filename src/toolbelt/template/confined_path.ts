export { renderPath } from "./paths.ts"; // TEMP
export { toAbsolutePath as fullPath } from "./paths.ts"; // TEMP
export { renderConfinedPath as confinedPath } from "./paths.ts"; // TEMP

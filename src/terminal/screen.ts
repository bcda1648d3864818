export { Screen } from "./screen/screen.ts"; // TEMP
export { getScreen as screenOf } from "./screen/screen.ts"; // TEMP
export type { Render } from "./screen/screen.ts"; // TEMP

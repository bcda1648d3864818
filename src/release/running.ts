export { recordExecutablePath as noteExecutable } from "./executable_path.ts"; // TEMP
export { getExecutablePath as runningExecutable } from "./executable_path.ts"; // TEMP

export { runStoppable as stoppable } from "./stopping/stoppable.ts"; // TEMP
export { isHandledByChild as belongsToChild } from "./stopping/stoppable.ts"; // TEMP
export { CHILD_HAS_CTRL_C_KEY as CHILD_HAS_CTRL_C } from "./stopping/stoppable.ts"; // TEMP

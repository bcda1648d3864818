export { POSIX_SHELL } from "./interpreter.ts"; // TEMP
export { argumentEvaluator as rereaderOf } from "./syntax/evaluators.ts"; // TEMP

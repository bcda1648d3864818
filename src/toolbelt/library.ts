// The library's functions: what mod.ts exports, and what a toolbelt.ts that exports a function is given.
export { command } from "../command/command.ts";
export { parse } from "../command/parse.ts";
export { main, run } from "../command/run.ts";
export { CancelledError, FailedError, TimeoutError, UsageError } from "../options/errors.ts";
export { option } from "../options/option.ts";
export { transforms, validators } from "../options/ready_rules.ts";
export { output } from "../output/mod.ts";
export { plainPrompter } from "../prompts/choose_prompter.ts";
export { widget } from "../prompts/widget.ts";
export { questions } from "../wizard/questions.ts";
export { ask, savedAnswers, wizard } from "../wizard/wizard.ts";
export { loadToolbelt, runSteps } from "./mod.ts";

// The functions of mod.ts.
export { command } from "./command.ts";
export { parse } from "./parse.ts";
export { main, run } from "./run.ts";
export { CancelledError, FailedError, TimeoutError, UsageError } from "../options/errors.ts";
export { option } from "../options/option.ts";
export { transforms, validators } from "../options/ready_rules.ts";
export { output } from "../output/mod.ts";
export { plainPrompter } from "../prompts/choose_prompter.ts";
export { widget } from "../prompts/widget.ts";
export { questions } from "../wizard/questions.ts";
export { ask, savedAnswers, wizard } from "../wizard/wizard.ts";

// The values that mod.ts exports. They are listed apart from it so that an executable can hand them to a toolbelt.ts.
export { command } from "./command.ts";
export { parse } from "./argv/parse.ts";
export { printHelp } from "./help/print_help.ts";
export { main } from "./main.ts";
export { run } from "./run.ts";
export { CancelledError, exitStatus, FailedError, TimeoutError, UsageError } from "../core/errors.ts";
export { defaultWording } from "../core/wording/default_wording.ts";
export { option } from "../options/option.ts";
export { transforms } from "../options/transforms.ts";
export { validators } from "../options/validators.ts";
export { output } from "../output/mod.ts";
export { styled } from "../output/styled.ts";
export { plainPrompter } from "../prompts/choose_prompter.ts";
export { widget } from "../prompts/widget.ts";
export { questions } from "../wizard/questions.ts";
export { ask, savedAnswers, wizard } from "../wizard/wizard.ts";

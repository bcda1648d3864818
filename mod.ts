/**
 * Declare an option once, and get its flag, variable, config key, prompt, type, help and completion.
 *
 * Importing this module has no side effect. Running it starts the `belt` command.
 *
 * @example
 * ```ts
 * import { command, main, option } from "@toolbelt/belt";
 *
 * const deploy = command({
 *   name: "deploy",
 *   options: { target: option.select(["staging", "prod"], { required: true, message: "Deploy where?" }) },
 *   run: ({ target }) => console.log(`Deploying to ${target}`),
 * });
 *
 * if (import.meta.main) await main(deploy);
 * ```
 *
 * @module
 */
import { isBundled } from "./src/command/is_bundled.ts";
import { main } from "./src/command/main.ts";

export * from "./src/command/library.ts";

export type {
  CallSettings,
  Check,
  Command,
  CommandDeclaration,
  CommandDefinition,
  CommandSettings,
  Context,
  HandlerContext,
  LazyCommand,
  Outcome,
  TypedCommand,
} from "./src/command/command.ts";
export type * from "./src/command/inference.ts";
export type { BuiltinChange, BuiltinName, BuiltinSettings } from "./src/platform/builtin_flags.ts";
export type { Help, HelpRow, HelpSection, HelpSettings, OwnHelpSection } from "./src/command/help/types.ts";
export type { ConfigFile, ConfigSettings } from "./src/command/config/config_location.ts";
export type { RunOptions } from "./src/command/run.ts";
export type { Accepted, Verdict } from "./src/options/verdict.ts";
export type { Item } from "./src/options/choices.ts";
export type { Placeholders, Wording, WordingKey, WordingValues } from "./src/core/wording/types.ts";
export type { FailureOptions } from "./src/core/errors.ts";
export type { ChoiceValue, Factory, Option, OptionFactories, SwitchFactory } from "./src/options/spec.ts";
export type * from "./src/options/inference.ts";
export type { Options, Values } from "./src/options/option.ts";
export type { Validators } from "./src/options/validators.ts";
export type * from "./src/options/settings.ts";
export type {
  BackResult,
  CheckContext,
  Field,
  HookResult,
  OptionType,
  Rule,
  RuleResult,
  RuleTraits,
  Spec,
  Varying,
} from "./src/options/spec.ts";
export type * from "./src/output/types.ts";
export type { Styled, StyledText, StyleName } from "./src/output/styled.ts";
export type { Objection, Schema, Validator, ValidatorResult } from "./src/options/spec.ts";
export type { Notice, Progress, Prompter, Question, Turn } from "./src/prompts/prompter.ts";
export type { Area, Widget, WidgetFactory, WidgetTools } from "./src/prompts/widget.ts";
export type { Host, Size, StopSignal, Tty, Writer } from "./src/platform/host.ts";
export type { Key } from "./src/terminal/input/key.ts";
export type { Color, Preset, Role, SymbolName, Theme, ThemeOptions } from "./src/terminal/theme/types.ts";
export type { Origin } from "./src/resolve/sources/mod.ts";
export type { OutputFile, WizardSettings } from "./src/resolve/plan.ts";
export type {
  Defaulted,
  Flow,
  FollowUps,
  HookTargets,
  Jumps,
  Only,
  PageSettings,
  PickOf,
  QuestionFlow,
  Questions,
  With,
} from "./src/wizard/questions.ts";
export type { AskOptions, SavedAnswersOf, SavedWizardAnswers, WizardOptions } from "./src/wizard/wizard.ts";

if (import.meta.main && !isBundled(import.meta.url)) {
  // Not a literal, or Deno would read all of belt at each start of every program that imports the library.
  const cli = import.meta.url.replace(/mod(\.[jt]s)$/, "src/cli/belt$1");
  // Not awaited: a toolbelt.ts imports this module, and would wait for ever if it were still being evaluated.
  main(async () => await (await import(cli)).belt());
}

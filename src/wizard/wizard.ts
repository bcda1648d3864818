// The library's ways to ask outside a command: `wizard()`, `ask()` and `savedAnswers()`.
import { DefinitionError } from "../core/errors.ts";
import { withWording } from "../core/wording/phrase.ts";
import { wordingWarnings } from "../core/wording/problems.ts";
import type { Wording } from "../core/wording/types.ts";
import { assertValidFields } from "../options/declaration_errors.ts";
import { envVariableName } from "../options/names.ts";
import { type Options, toFields, type Values } from "../options/option.ts";
import type { Answers } from "../options/settings.ts";
import type { Field, Option } from "../options/spec.ts";
import { isQuiet, noInputReason, RUNNING_FLAGS } from "../platform/builtin_flags.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import type { Prompter } from "../prompts/prompter.ts";
import type { Plan, WizardSettings } from "../resolve/plan.ts";
import { unreadEnv } from "../resolve/sources/environment.ts";
import { openSources } from "../resolve/sources/mod.ts";
import type { SavedPreset } from "../resolve/sources/source.ts";
import { warnOnce } from "../resolve/warnings.ts";
import { getRunningStep } from "./custom_steps.ts";
import { runWizard } from "./run_wizard.ts";
import type { SavedAnswers } from "./saved/saved_answers.ts";

/** How one question is asked. */
export interface AskOptions extends Pick<WizardSettings, "theme"> {
  /** Replaces the built-in text of prompts and errors. Inside a handler, the command's wording applies too. */
  readonly wording?: Wording;
  /** Ends the prompt by throwing the signal's reason. */
  readonly signal?: AbortSignal;
  /** Asks through this instead of the terminal. */
  readonly prompter?: Prompter;
  /** Another environment than the process. */
  readonly host?: Host;
}

/** How several questions are asked. */
export interface WizardOptions<A = Answers, Carried = unknown> extends AskOptions, WizardSettings<A> {
  /** Turns on saved answers, and variables that start with this name. */
  readonly name?: string;
  /** Answers that are known, such as an earlier wizard's. They are not asked for, and they join the result. */
  readonly answers?: Carried;
  /** What prompts start with. */
  readonly initial?: Answers;
  /** Show no notes, apart from warnings and errors. */
  readonly quiet?: boolean;
  /** Take the answers saved under this name. It needs `name`. */
  readonly preset?: string;
  /** Save the answers under this name. It needs `name`. */
  readonly savePreset?: string;
}

/**
 * Asks several questions, with a way back. In a non-interactive run it takes defaults, or throws `UsageError`.
 *
 * @example
 * ```ts
 * import { option, wizard } from "@toolbelt/belt";
 *
 * const { name, port } = await wizard({
 *   name: option.text({ required: true }),
 *   port: option.integer({ default: 8080 }),
 * }, { answers: { name: "shop", port: 80 } });
 * ```
 */
export async function wizard<const O extends Options, Carried = unknown>(
  options: O,
  settings: WizardOptions<Values<O>, Carried> = {},
): Promise<Omit<Carried, keyof Values<O>> & Values<O>> {
  const values = await withWording(settings.wording, () => askAll(options, settings as WizardOptions));

  return values as Omit<Carried, keyof Values<O>> & Values<O>;
}

/**
 * Asks one question. In a non-interactive run it takes the default, or throws `UsageError` if the option is required.
 *
 * @example
 * ```ts
 * import { ask, option } from "@toolbelt/belt";
 *
 * const size = await ask(option.select(["small", "large"], { message: "Which size?", default: "small" }));
 * ```
 */
export async function ask<Value>(option: Option<Value, unknown>, options: AskOptions = {}): Promise<Value> {
  if (!option?.spec) throw new DefinitionError('ask() takes an option, as in ask(option.text({ message: "Name?" }))');

  // The option's variable is the only other way to give the answer.
  const ways = option.spec.env || "";
  const { answer } = await withWording(options.wording, () => askAll({ answer: option }, options, ways));
  return answer as Value;
}

/** @deprecated Use {@link SavedWizardAnswers}. */
export type SavedAnswersOf = SavedWizardAnswers;

/** What is saved for one wizard. */
export interface SavedWizardAnswers {
  /** The names of its presets. */
  presets(): string[];
  /** Deletes a preset, or throws `UsageError` if there is none of that name. */
  deletePreset(name: string): void;
  /** Deletes the remembered answers and any interrupted run. Presets stay. */
  forget(): void;
}

/**
 * Opens what is saved for the wizard with this `name`. A command has `self presets` and `self forget` for the same.
 *
 * @example
 * ```ts
 * import { savedAnswers } from "@toolbelt/belt";
 *
 * console.log((await savedAnswers("setup")).presets());
 * ```
 */
export async function savedAnswers(name: string, options: Pick<AskOptions, "host"> = {}): Promise<SavedWizardAnswers> {
  const saved = await openSavedAnswers(options.host ?? defaultHost(), name);

  return {
    presets: () => saved.presets(),
    deletePreset: (preset) => saved.deletePreset(preset),
    forget() {
      saved.remove("remembered");
      saved.remove("recent");
      saved.remove("interrupted");
    },
  };
}

/** The built-in flags of the command that is running, if there is one, which a wizard inside its handler obeys. */
interface RunningFlags {
  readonly yes?: boolean;
  readonly noInput?: boolean;
}

async function openSavedAnswers(host: Host, name: string): Promise<SavedAnswers> {
  const { SavedAnswers } = await import("./saved/saved_answers.ts");

  return new SavedAnswers(host, [name]);
}

/** Opens the wizard's saved answers, if it loads or saves a preset. */
async function openPresets(host: Host, { name, preset, savePreset }: WizardOptions): Promise<SavedAnswers | undefined> {
  if (preset === undefined && savePreset === undefined) return undefined;
  if (name === undefined) throw new DefinitionError("A wizard with presets needs a name");

  return await openSavedAnswers(host, name);
}

async function findPrompter(host: Host, settings: WizardOptions, flags: RunningFlags): Promise<Prompter | string> {
  if (flags.noInput) return noInputReason(host);
  if (settings.prompter) return settings.prompter;

  const needsOwnPrompter = settings.theme || settings.fullscreen || settings.signal;
  const lent = needsOwnPrompter ? undefined : getRunningStep(host)?.lendPrompter();
  if (lent) return lent;

  const { choosePrompter } = await import("../prompts/choose_prompter.ts");
  return choosePrompter(host, settings);
}

/** The known answers that belong to none of the fields. They join the result as they are. */
function carriedAnswers(answers: Answers, fields: readonly Field[]): Answers {
  const names = new Set(fields.map(({ name }) => name));

  return Object.fromEntries(Object.entries(answers).filter(([name]) => !names.has(name)));
}

async function createPlan(
  host: Host,
  fields: readonly Field[],
  settings: WizardOptions,
  { flags, preset }: { flags: RunningFlags; preset: SavedPreset | undefined },
): Promise<Plan> {
  const { name } = settings;
  const answers = (settings.answers ?? {}) as Answers;

  return {
    host,
    fields,
    settings,
    sources: await openSources({ host, fields, answers, preset, envPrefix: name }),
    asking: flags.yes ? "least" : "all",
    carried: carriedAnswers(answers, fields),
    initial: settings.initial,
    signal: settings.signal,
    quiet: settings.quiet ?? isQuiet(host),
    savedAs: name === undefined ? undefined : [name],
    findPrompter: () => findPrompter(host, settings, flags),
    waysToGive: (field) => envVariableName(field, name) ?? field.name,
    unread: () => unreadEnv({ host, fields }, name),
  };
}

/** Does the work of `wizard()` and `ask()`. `singleQuestion` is as in `Plan`. */
async function askAll(options: Options, settings: WizardOptions, singleQuestion?: string): Promise<Answers> {
  const { host = defaultHost() } = settings;
  const flags = (host.shared.get(RUNNING_FLAGS) ?? {}) as RunningFlags;

  try {
    const fields = toFields(options);
    assertValidFields(fields);
    if (settings.wording) await warnOnce(host, wordingWarnings(settings.wording));

    const presets = await openPresets(host, settings);
    const preset = settings.preset === undefined ? undefined : presets?.loadPreset(settings.preset, fields);
    const plan = await createPlan(host, fields, settings, { flags, preset });
    const result = await runWizard({ ...plan, singleQuestion });

    if (settings.savePreset !== undefined) presets?.savePreset(settings.savePreset, result.history);
    await result.writeOutput();
    return result.values;
  } catch (error) {
    const { reportIfUncaught } = await import("../output/report.ts");
    reportIfUncaught(host, error);
    throw error;
  }
}

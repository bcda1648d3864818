import { DefinitionError } from "../core/errors.ts";
import { checkFields } from "../options/declaration_errors.ts";
import { fieldsOf, type Option, type Options, type Values } from "../options/option.ts";
import type { Answers } from "../options/settings.ts";
import { variableOf } from "../options/spec.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import type { Prompter } from "../prompts/prompter.ts";
import type { WizardSettings } from "../resolve/plan.ts";
import { envSource, unreadEnv, valuesSource } from "../resolve/sources/env.ts";
import { RUNNING_FLAGS, runWizard } from "./run_wizard.ts";

/** How one question is asked. */
export interface AskOptions extends Pick<WizardSettings, "theme"> {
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
  /** Take the answers saved under this name. It needs `name`. */
  readonly preset?: string;
  /** Save the answers under this name. It needs `name`. */
  readonly savePreset?: string;
}

/**
 * Asks several questions, with a way back. With nobody there it takes defaults, or throws `UsageError`.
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
  const values = await askAll(options, settings as WizardOptions);
  return values as Omit<Carried, keyof Values<O>> & Values<O>;
}

async function askAll(options: Options, settings: WizardOptions, lone?: string): Promise<Answers> {
  const { name, preset, savePreset, host = defaultHost() } = settings;
  const carried = (settings.answers ?? {}) as Answers;
  const { yes, noInput } = (host.shared.get(RUNNING_FLAGS) ?? {}) as { yes?: boolean; noInput?: boolean };
  try {
    const fields = fieldsOf(options);
    checkFields(fields);
    const usesPresets = preset !== undefined || savePreset !== undefined;
    if (usesPresets && name === undefined) throw new DefinitionError("A wizard with presets needs a name");
    const saved = usesPresets ? new (await import("./saved/saved_answers.ts")).SavedAnswers(host, [name!]) : undefined;
    const own = new Set(fields.map((field) => field.name));
    const resolved = await runWizard({
      host,
      fields,
      settings,
      sources: [
        valuesSource(carried, "answers"),
        ...preset === undefined ? [] : [saved!.preset(preset, fields)],
        envSource(host, name),
      ],
      asking: yes ? "least" : "all",
      carried: Object.fromEntries(Object.entries(carried).filter(([key]) => !own.has(key))),
      initial: settings.initial,
      signal: settings.signal,
      savedAs: name === undefined ? undefined : [name],
      findPrompter: async () =>
        noInput
          ? "of --no-input"
          : settings.prompter ?? (await import("../prompts/choose_prompter.ts")).choosePrompter(host, settings),
      waysToGive: (field) => variableOf(field, name) ?? field.name,
      singleQuestion: lone,
      unread: () => unreadEnv({ host, fields }, name),
    });
    if (savePreset !== undefined) saved!.savePreset(savePreset, resolved.history);
    await resolved.writeOutput();
    return resolved.values;
  } catch (error) {
    (await import("../output/report.ts")).reportIfUncaught(host, error);
    throw error;
  }
}

/**
 * Asks one question. With nobody there it takes the default, or throws `UsageError` if the option is required.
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
  return (await askAll({ answer: option }, options, option.spec.env || "")).answer as Value;
}

/** What is saved for one wizard. */
export interface SavedAnswersOf {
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
export async function savedAnswers(name: string, options: Pick<AskOptions, "host"> = {}): Promise<SavedAnswersOf> {
  const saved = new (await import("./saved/saved_answers.ts")).SavedAnswers(options.host ?? defaultHost(), [name]);
  return {
    presets: () => saved.presets(),
    deletePreset: (preset) => saved.deletePreset(preset),
    forget: () => ["remembered", "interrupted"].forEach((record) => saved.remove(record)),
  };
}

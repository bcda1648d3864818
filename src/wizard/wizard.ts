import { checkFields } from "../options/definition.ts";
import { fieldsOf, type Option, type Options, type Values } from "../options/option.ts";
import type { Answers } from "../options/settings.ts";
import { variableOf } from "../options/spec.ts";
import type { Prompter } from "../prompts/prompter.ts";
import { defaultHost, type Host } from "../terminal/host.ts";
import type { WizardSettings } from "./plan.ts";
import { resolve } from "./resolve.ts";
import { envSource, unreadEnv, valuesSource } from "./sources.ts";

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
  const { name, preset, savePreset, host = defaultHost() } = settings;
  const carried = (settings.answers ?? {}) as Answers;
  const fields = fieldsOf(options);
  try {
    checkFields(fields);
    const saved = preset === undefined && savePreset === undefined
      ? undefined
      : new (await import("./saved.ts")).SavedAnswers(host, [name ?? "wizard"]);
    const own = new Set(fields.map((field) => field.name));
    const resolved = await resolve({
      host,
      fields,
      settings: settings as WizardSettings,
      sources: [
        valuesSource(carried, "answers"),
        ...preset === undefined ? [] : [saved!.preset(preset)],
        envSource(host, name),
      ],
      asking: "all",
      carried: Object.fromEntries(Object.entries(carried).filter(([key]) => !own.has(key))),
      initial: settings.initial,
      savedAs: name === undefined ? undefined : [name],
      person: async () =>
        settings.prompter ?? (await import("../prompts/choose_prompter.ts")).choosePrompter(host, settings),
      ways: (field) => variableOf(field, name) ?? field.name,
      unread: () => unreadEnv({ host, fields }, name),
    });
    if (savePreset !== undefined) saved!.savePreset(savePreset, resolved.trail);
    await resolved.writeOutput();
    return resolved.values as Omit<Carried, keyof Values<O>> & Values<O>;
  } catch (error) {
    (await import("../output/report.ts")).reportIfUncaught(host, error);
    throw error;
  }
}

/**
 * Asks one question. With nobody there it takes the default, or throws `UsageError` if the option is required.
 *
 * @example
 * ```ts no-eval
 * import { ask, option } from "@toolbelt/belt";
 *
 * const size = await ask(option.select(["small", "large"], { message: "Which size?", default: "small" }));
 * ```
 */
export async function ask<Value>(option: Option<Value, unknown>, options: AskOptions = {}): Promise<Value> {
  return (await wizard({ answer: option }, options)).answer as Value;
}

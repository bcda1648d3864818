// What a caller hands over to have some fields resolved.
import type { Answers, Awaitable } from "../options/settings.ts";
import type { Field } from "../options/spec.ts";
import type { Host } from "../platform/host.ts";
import type { NonInteractiveReason, Progress, Prompter } from "../prompts/prompter.ts";
import type { Preset, ThemeOptions } from "../terminal/theme/types.ts";
import type { ResolvedField, ResolvedValues } from "./history.ts";
import type { ValueSource } from "./sources/mod.ts";

/** A file that gets the answers after a complete run. */
export interface OutputFile<A = Answers> {
  /** Where to write. */
  readonly path: string | ((answers: A) => string);
  /** By default the path's ending decides, or else it is JSON. */
  readonly format?: "json" | "yaml" | "env";
  /** The variable for a name in the `env` format; `API_KEY` for `apiKey` by default. */
  readonly envKey?: (name: string) => string;
  /** Ask only while the file does not exist, and after that read the answers from it. The path gets no answers. */
  readonly firstRun?: boolean;
}

/** How a series of questions looks and behaves, for `wizard()` and `command()` alike. */
export interface WizardSettings<A = Answers> {
  /** A preset's name, or a look of your own. */
  readonly theme?: Preset | ThemeOptions;
  /** End on a screen from which any answer can be changed. */
  readonly review?: boolean;
  /** Show progress above each question, with the theme's marks, the steps' names, your own marks or your own renderer. */
  readonly header?:
    | boolean
    | "names"
    | { readonly done: string; readonly current: string; readonly coming: string }
    | ((progress: Progress) => string);
  /** Ask on the alternate screen. */
  readonly fullscreen?: boolean;
  /** Offer to resume after an interruption. By default, when three answers or more would be lost. */
  readonly resume?: boolean;
  /** Write the answers to a file. */
  readonly output?: OutputFile<A>;
  /** Runs after the user gives or changes an answer. `answers` is live: copy it to keep it. */
  onChange?(name: string, value: unknown, answers: Partial<A>): Awaitable<void>;
  /** Runs on a cancel, with the answers so far. */
  onCancel?(answers: Partial<A>): Awaitable<void>;
}

/**
 * Which fields are asked for.
 *
 * - `least`: only what is required and has no value. Confirmations are passed, as with `--yes`.
 * - `missing`: what is required or marked `ask`, if no source gives it.
 * - `all`: whatever no source gives, optional or not.
 * - `again`: even what a source other than a flag gives, as with `--interactive`.
 */
export type AskingMode = "least" | "missing" | "all" | "again";

/** What lies before the first question of a plan: a menu, an earlier plan, or the wizard whose step asks. */
export interface WayBack {
  /** Gives the reason, if a hook there refuses to let the user go back. */
  findRefusal?(): Promise<string | undefined>;
}

/** Everything that is needed to find the values of some fields. */
export interface Plan {
  readonly host: Host;
  readonly fields: readonly Field[];
  readonly settings: WizardSettings;
  /** Strongest first, as `openSources` gives them. */
  readonly sources: readonly ValueSource[];
  /** For sources that depend on the answers. It gets the live history, and gives the same list until they change. */
  updateSources?(sources: readonly ValueSource[], history: readonly ResolvedField[]): readonly ValueSource[];
  readonly asking: AskingMode;
  /** Gives the prompter, or else the reason why the run is non-interactive. It is called only when there is a question. */
  findPrompter(): Promise<Prompter | NonInteractiveReason>;
  /** Names the ways to give a value without being asked, such as `--port or APP_PORT`. */
  waysToGive(field: Field): string;
  /** Set for one question that is no option of a command: how else to give its answer, or "" if there is no way. */
  readonly singleQuestion?: string;
  /** Describes the sources that were not read because a permission is missing. */
  unread?(): readonly string[];
  /** Runs once, before the first question. */
  beforeAsking?(): Promise<void>;
  /** Whose questions these are, where several commands ask in one run. It is put before each question and error. */
  readonly subject?: string;
  /** Gives what a field came to earlier in the run, if that still holds. It is then not resolved again. */
  recall?(field: Field, soFar: ResolvedValues): ResolvedField | undefined;
  /** What is missing or invalid at the end is part of the result, and is not thrown. */
  readonly returnsProblems?: boolean;
  /** The answers of an earlier wizard. */
  readonly carried?: Answers;
  /** What prompts start with. */
  readonly initial?: Answers;
  /** Names the saved answers: the program, then the command's path. Without it nothing is saved. */
  readonly savedAs?: readonly string[];
  /** The caller saves the answers of options with `askOnce`. */
  readonly savesToConfig?: boolean;
  /** With it, going back from the first question throws `WentBack`. Without it, that is a cancel. */
  readonly wayBack?: WayBack;
  /** Show no notes, apart from warnings and errors. */
  readonly quiet?: boolean;
  /** Ends a question or a custom step by throwing its reason. */
  readonly signal?: AbortSignal;
  /** Run no custom step. */
  readonly dryRun?: boolean;
}

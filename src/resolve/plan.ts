import type { Answers, Awaitable } from "../options/settings.ts";
import type { Field, Spec } from "../options/spec.ts";
import type { Accepted } from "../options/validate.ts";
import type { Host } from "../platform/host.ts";
import type { Progress, Prompter } from "../prompts/prompter.ts";
import type { Preset, ThemeOptions } from "../terminal/theme.ts";
import type { Provenance, ValueSource } from "./sources/mod.ts";

export type { Origin } from "./sources/mod.ts"; // TEMP
export type { GivenValue } from "./sources/mod.ts"; // TEMP
export type { ValueSource } from "./sources/mod.ts"; // TEMP

/** An option read from another tool's file, which may follow that tool's rules where they differ from ours. */
export interface ForeignSpec extends Spec {
  /** Puts earlier answers into the settings that are otherwise fixed text: `group` and `placeholder`. */
  readonly fill?: (text: string, answers: Answers) => string;
  /** A path keeps its leading `~`. */
  readonly keepsTilde?: boolean;
}

/** A field that the walk has passed. */
export interface ResolvedField extends Provenance {
  readonly field: Field;
  readonly accepted: Accepted;
  /** The number of the turn in which a person answered it. */
  readonly turn?: number;
}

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
  /** Show progress above each question, with the theme's marks, your own, or your own renderer. */
  readonly header?:
    | boolean
    | { readonly done: string; readonly current: string; readonly coming: string }
    | ((progress: Progress) => string);
  /** Ask on the alternate screen. */
  readonly fullscreen?: boolean;
  /** Offer to resume after an interruption. By default, when three answers or more would be lost. */
  readonly resume?: boolean;
  /** Write the answers to a file. */
  readonly output?: OutputFile<A>;
  /** Runs after a person gives or changes an answer. `answers` is live: copy it to keep it. */
  onChange?(name: string, value: unknown, answers: Partial<A>): Awaitable<void>;
  /** Runs on a cancel, with the answers so far. */
  onCancel?(answers: Partial<A>): Awaitable<void>;
}

/** Everything the engine needs to find the values of some fields. */
export interface Plan {
  readonly host: Host;
  readonly fields: readonly Field[];
  readonly settings: WizardSettings;
  /** In order of precedence. */
  readonly sources: readonly ValueSource[];
  /**
   * `missing` asks for what is required or marked `ask`; `all` also for what is optional; `again` even for what a source
   * other than a flag gives; `least` takes defaults and says yes.
   */
  readonly asking: "least" | "missing" | "all" | "again";
  /** The prompter, or why nobody can be asked. It is called only when there is a question. */
  findPrompter(): Promise<Prompter | string>;
  /** The ways to give a value without being asked. */
  waysToGive(field: Field): string;
  /** For one question that is no option of a command: how else to give its answer, or "" if there is no way. */
  readonly singleQuestion?: string;
  /** Sources that were passed over for want of a permission. */
  unread?(): readonly string[];
  /** Runs once, before the first question. */
  beforeAsking?(): Promise<void>;
  /** Answers of an earlier wizard. */
  readonly carried?: Answers;
  /** What prompts start with. */
  readonly initial?: Answers;
  /** Names the saved answers: the program, then the command's path. Without it nothing is saved. */
  readonly savedAs?: readonly string[];
  /** Ends a question or a custom step by throwing its reason. */
  readonly signal?: AbortSignal;
  /** Run no custom step. */
  readonly dryRun?: boolean;
}

/** What the engine found. */
export interface Resolution {
  readonly values: Answers;
  readonly history: readonly ResolvedField[];
}

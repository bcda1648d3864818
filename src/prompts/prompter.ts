import type { Item } from "../options/choices.ts";
import type { Awaitable, Level, MessageLevel } from "../options/settings.ts";
import type { Spec } from "../options/spec.ts";
import type { Accepted, Verdict } from "../options/verdict.ts";
import type { Preset, ThemeOptions } from "../terminal/theme/types.ts";
import type { ArrivingChoices } from "./choices/feed.ts";

/** One question, with everything that depended on earlier answers worked out. */
export interface Question {
  /** The option's name. */
  readonly name: string;
  /** The option's type and settings. */
  readonly spec: Spec;
  /** What to ask. */
  readonly message: string;
  /** A short name that stands for the message once the question is answered. */
  readonly label?: string;
  /** Help text. */
  readonly hint?: string;
  /** The choices of a select or multiselect. */
  readonly items: readonly Item[];
  /**
   * For a prompter with `streamsChoices`: more choices may be added to `items`.
   *
   * @internal
   */
  readonly arriving?: ArrivingChoices;
  /** The default: the value of an empty answer. */
  readonly fallback?: unknown;
  /** What the field starts with. For a select, `null` is an earlier answer of none. */
  readonly initial?: unknown;
  /**
   * Validates an answer, given as text or as a value. An answer left empty is `undefined`. `untouched` says that it
   * is the one that the widget began with.
   */
  check(answer: unknown, untouched?: boolean): Promise<Verdict>;
  /** Takes what was typed in a turn that is left unsubmitted, to prefill it next time. */
  keep?(draft: unknown): void;
  /** Takes what the field holds after each change. It may give the index of a question of the turn to focus. */
  edit?(draft: unknown): Promise<number | undefined>;
}

/** Where a wizard stands. */
export interface Progress {
  /** The questions answered. */
  readonly done: readonly { readonly title: string; readonly answer: string }[];
  /** The question being asked. */
  readonly current: string;
  /** The questions that may follow. */
  readonly coming: readonly string[];
}

/** What is asked in one go: a question, or a page of them. */
export interface Turn {
  /** At least one question. */
  readonly questions: readonly Question[];
  /** The page's title. */
  readonly title?: string;
  /** Names the action that submits the page. */
  readonly submitLabel?: string;
  /** The title of the group that starts here. */
  readonly heading?: string;
  /** Lines to draw above the question while it is open. */
  readonly header?: string;
  /** Leave nothing on screen once it is answered. */
  readonly transient?: boolean;
  /** How many turns were answered before this one. After going back, it is lower than before. */
  readonly depth: number;
  /** Whether there is a turn to go back to. If not, asking to go back cancels. */
  readonly canGoBack: boolean;
  /** Ends the turn by throwing its reason. */
  readonly signal?: AbortSignal;
}

/** Text shown between questions. */
export interface Notice {
  /** The first line. */
  readonly title: string;
  /** More lines. */
  readonly body?: string;
  /** Show a marked line instead of a note. */
  readonly level?: Level;
  /** With the level `info`: the mark of a step, or none, in place of that level's own. */
  readonly mark?: "step" | "none";
  /** The title is a question, and this is the answer that was taken for it without asking again. */
  readonly answer?: string;
  /** For a prompter with `retract`: the option that it goes away with. Without one, it stays. */
  readonly name?: string;
}

/** How a notice says a level. A prompter that knows only `Level` shows the others as `info`. */
export function markNotice(level: MessageLevel | undefined): Pick<Notice, "level" | "mark"> {
  if (level === "step") return { level: "info", mark: "step" };
  if (level === "message") return { level: "info", mark: "none" };

  return { level };
}

/** All that a wizard knows of its user interface. */
export interface Prompter {
  /**
   * It can ask while choices are still arriving. Any other prompter is asked once they all have.
   *
   * @internal
   */
  readonly streamsChoices?: boolean;
  /** Returns what `check` accepted for each question, or `"back"`. Throws `CancelledError` or `TimeoutError`. */
  ask(turn: Turn): Promise<readonly Accepted[] | "back">;
  /** Shows text. */
  tell(notice: Notice): Awaitable<void>;
  /** Shows that work is going on, and lets it be cancelled. */
  wait?<T>(work: Promise<T>, title?: string): Promise<T>;
  /** Takes off the screen the answers, headings and notices of the options that are no longer part of the run. */
  retract?(isStale: (name: string) => boolean): void;
  /** Called in place of `release` before code that may print, for a prompter that keeps track of the screen. */
  pause?(): Awaitable<void>;
  /** Gives the terminal back: at the end, and before code that may print. `ask` may be called again. */
  release?(): Awaitable<void>;
}

/** How a turn ends: with an answer to each question, or with a request to go back. */
export type TurnResult = readonly Accepted[] | "back";

/** Why a run cannot prompt, as a clause that follows "because" in an error message, such as `"CI is set"`. */
export type NonInteractiveReason = string;

/** The settings of the built-in prompters. */
export interface PrompterOptions {
  readonly theme?: Preset | ThemeOptions;
  readonly signal?: AbortSignal;
  readonly fullscreen?: boolean;
  /** Prompt even though `CI` is set. */
  readonly ignoreCi?: boolean;
}

// The settings that an author may give each type of option. mod.ts exports every type in this file.

/** A value, or a promise of it. */
export type Awaitable<T> = T | Promise<T>;

/** The answers so far, by name. `questions()` gives them their exact types. */
export type Answers = Readonly<Record<string, unknown>>;

/** A value, or a function that works it out from the earlier answers when it is needed. */
export type Dynamic<T, A = Answers> = T | ((answers: A) => Awaitable<T>);

/** Milliseconds, or text such as `"500ms"`, `"30s"`, `"1m30s"`. */
export type Duration =
  | number
  | `${number}${"ms" | "s" | "m" | "h" | "d"}`
  | `${number}${"s" | "m" | "h" | "d"}${number}${"ms" | "s" | "m" | "h"}`
  | `${number}h${number}m${number}s`;

/** One thing to pick. */
export interface Choice<T = unknown> {
  /** What the handler receives. A flag names an object by its label. */
  readonly value: T;
  /** What the list shows; the value by default. */
  readonly label?: string;
  /** A dim note beside the label. */
  readonly hint?: string;
  /** Shown but refused; text gives the reason. */
  readonly disabled?: boolean | string;
  /** A heading over adjacent choices, which a multiselect ticks as one. */
  readonly group?: string;
  /** The press that picks it in the `key` widget. */
  readonly key?: string;
}

/** A line between choices, with an optional caption. */
export interface Separator {
  /** The caption, or `true` for none. */
  readonly separator: string | true;
}

/** One entry of a list of choices: a bare value, a `[label, value]` pair, a {@linkcode Choice} or a separator. */
export type ChoiceEntry<T = unknown> =
  | Extract<T, string | number>
  | (unknown extends T ? string | number : never)
  | readonly [label: string, value: T]
  | Choice<T>
  | Separator;

/** Choices as a list, or as a record from value to label. */
export type Choices<T = unknown> = readonly ChoiceEntry<T>[] | Readonly<Record<string, string | Omit<Choice, "value">>>;

/** Where choices come from: written out, arriving one by one, or either of those from a function. */
export type ChoiceSource<T = unknown, A = Answers> = Dynamic<Choices<T> | AsyncIterable<ChoiceEntry<T>>, A>;

/** The second argument of a `preview` function. */
export interface PreviewContext {
  /** Aborts when the highlight moves, the prompt ends, or there is enough text. */
  readonly signal: AbortSignal;
  /** The width of the pane. */
  readonly columns: number;
  /** The height of the pane. */
  readonly rows: number;
  /** The earlier answers. */
  readonly answers: Answers;
}

/** Sees an edit on a page, with what each field of the screen holds. None of it is validated yet. */
export type EditHook = (name: string, value: unknown, values: Answers) => Awaitable<void | { readonly focus: string }>;

/** What every option accepts. */
export interface Settings<T> {
  /** The line in `--help`, and the question when there is no `message`. */
  readonly description?: string;
  /** The question. */
  readonly message?: Dynamic<string>;
  /** A short name that stands for the question once it is answered, in the review and in the header. */
  readonly label?: string;
  /** Help text under the question. */
  readonly hint?: Dynamic<string>;
  /** Without a value, ask; in a non-interactive run, fail. Text is what to say when it is missing. */
  readonly required?: boolean | string;
  /** Used when no source has a value. A function runs only then. */
  readonly default?: Dynamic<T | undefined>;
  /** Ask even though the option is optional or has a default. */
  readonly ask?: boolean;
  /** Ask while no source has a value, and save the answer in the user's config file. */
  readonly askOnce?: boolean;
  /** What the prompt starts with, ready to edit. */
  readonly initial?: Dynamic<T | undefined>;
  /** Skip the option unless this returns true. */
  readonly when?: (answers: Answers) => Awaitable<boolean>;
  /** A one-letter flag. */
  readonly short?: string;
  /** Another long flag than the name gives, or `false` for only a short flag, a position or the `env` variable. */
  readonly long?: string | false;
  /** The word for the value in help, as in `--out FILE`. */
  readonly valueName?: string;
  /** More long flags, without their dashes. */
  readonly aliases?: readonly string[];
  /** The value of the bare flag. Another needs `=`, as in `--color=never`. */
  readonly implicit?: T;
  /** The flag takes the next word, even one that starts with a dash. With `implicit`, any that is no flag. */
  readonly greedy?: boolean;
  /** What Tab offers in a shell. `values` has what the other flags, variables and fixed defaults give so far. */
  readonly complete?: Choices<string> | ((prefix: string, values: Answers) => Awaitable<Choices<string>>);
  /** Another environment variable than `PROGRAM_OPTION`, or `false` for none. */
  readonly env?: string | false;
  /** Also taken by position. A list takes all that remain. */
  readonly positional?: boolean;
  /** `false` keeps the option from subcommands. */
  readonly inherit?: boolean;
  /** Left out of help and completion. */
  readonly hidden?: boolean;
  /** Warn when it is given; text says what to use instead. */
  readonly deprecated?: boolean | string;
  /** Options that cannot be given with this one. */
  readonly conflicts?: readonly string[];
  /** Options that become required when this one is given. */
  readonly needs?: readonly string[];
  /** Values for other options when this one is given. They win only over those options' defaults. */
  readonly implies?: Answers;
  /** A heading in help and in the wizard. */
  readonly group?: string;
  /** Adjacent options with the same page title are asked on one screen. */
  readonly page?: string;
  /** Take the first focus on its page. */
  readonly focus?: boolean;
  /** Names the action that submits its page, such as `"Create"`. */
  readonly submitLabel?: string;
  /** Runs each time this field of a page changes, and may move the focus to another. */
  readonly onEdit?: EditHook;
  /** Prefill the prompt with the last answer. */
  readonly remember?: boolean;
  /** After this long without a key, take the default or throw `TimeoutError`. */
  readonly timeout?: Duration;
  /** How the answer reads once given, and in the review. */
  readonly display?: (value: T) => string;
}

/** Settings of anything typed on a line. */
export interface TypedSettings<T> extends Settings<T> {
  /** An example shown while the field is empty. It is never an answer. */
  readonly placeholder?: string;
  /** Text in front of the cursor, such as `"$ "`. */
  readonly marker?: string;
}

/** Settings of `option.text`. */
export interface TextSettings extends TypedSettings<string> {
  /** Fewest characters. */
  readonly min?: number;
  /** Most characters. */
  readonly max?: number;
  /** The text must match somewhere; anchor it to match whole. */
  readonly pattern?: RegExp | string;
  /** What Tab completes from. */
  readonly suggest?: readonly string[] | ((text: string) => Awaitable<readonly string[]>);
  /** Where the cursor starts in `initial`: after this many characters, or if negative, that many before the end. */
  readonly caret?: number;
  /** `editor` opens `$VISUAL` or `$EDITOR`. */
  readonly widget?: "editor" | CustomWidget;
}

/** Settings of `option.secret`. */
export interface SecretSettings extends Omit<TextSettings, "suggest" | "caret" | "widget" | "remember" | "display"> {
  /** Drawn for each character; `""` draws nothing. */
  readonly mask?: string;
}

/** Settings of `option.integer` and `option.number`. */
export interface NumberSettings extends TypedSettings<number> {
  /** Lowest value. */
  readonly min?: number;
  /** Highest value. */
  readonly max?: number;
  /** How far an arrow key moves. */
  readonly step?: number;
  /** `slider` needs `min` and `max`. */
  readonly widget?: "slider" | CustomWidget;
}

/** Settings of `option.boolean`. */
export interface BooleanSettings extends Settings<boolean> {
  /** The label for true. */
  readonly yes?: string;
  /** The label for false. */
  readonly no?: string;
  /** `y` and `n` submit without Enter. */
  readonly instant?: boolean;
  /** Refuse false. Text is what to say then. */
  readonly mustBeYes?: boolean | string;
  /** `toggle` draws a switch. */
  readonly widget?: "toggle" | CustomWidget;
}

/** Settings of any list of choices. */
export interface ChoiceSettings<T, Value> extends TypedSettings<Value> {
  /** Most rows on screen. */
  readonly pageSize?: number;
  /** `false` stops at the ends instead of wrapping around. */
  readonly loop?: boolean;
  /** With `remember`, list the latest picks of earlier runs at the top. */
  readonly recentFirst?: boolean;
  /** Replaces fuzzy matching in the `search` widget. */
  readonly filter?: (query: string, choice: Choice<T>) => boolean;
  /** Fetches choices for each query in the `search` widget. A flag's value is looked up the same way. */
  readonly lookup?: (query: string, signal: AbortSignal) => Awaitable<Choices<T>>;
  /** In a search: `false` keeps the matches in the order of the list, as suits a history or a log. */
  readonly sort?: boolean;
  /** The text that the `search` widget starts with. */
  readonly query?: string;
  /** In a search: if `query` leaves a single choice, take it without asking, in a non-interactive run too. */
  readonly selectIfOne?: boolean;
  /** In a search: text that matches no choice is itself the answer. Any other source may then give any text too. */
  readonly acceptQuery?: boolean;
  /** In a search: text to show for the highlighted choice, whole or in pieces. Of its escape codes, colours are kept. */
  readonly preview?: (value: T, context: PreviewContext) => Awaitable<string | undefined | AsyncIterable<string>>;
}

/** Settings of `option.select`. */
export interface SelectSettings<T> extends ChoiceSettings<T, T> {
  /** `search` filters as you type; `key` picks with one press. */
  readonly widget?: "search" | "key" | CustomWidget;
}

/** Settings of `option.multiselect`. */
export interface MultiselectSettings<T> extends ChoiceSettings<T, readonly T[]> {
  /** Fewest picks. */
  readonly min?: number;
  /** Most picks. */
  readonly max?: number;
  /** The flag takes words up to the next flag, as in `--only a b`. */
  readonly variadic?: boolean;
  /** Splits one text into picks. Commas do so too. */
  readonly separator?: string;
  /** Rewrites the selection after each change in the prompt. */
  readonly onToggle?: (picked: T[], before: T[]) => readonly T[];
  /** `search` filters as you type. */
  readonly widget?: "search" | CustomWidget;
}

/** Settings of `option.list`. */
export interface ListSettings extends TypedSettings<readonly string[]> {
  /** Fewest items. */
  readonly min?: number;
  /** Most items. */
  readonly max?: number;
  /** The flag takes words up to the next flag, as in `--only a b`. */
  readonly variadic?: boolean;
  /** Every item must match. */
  readonly pattern?: RegExp | string;
  /** Splits one text into items; a comma by default. Flags are split only when this is set. */
  readonly separator?: string;
  /** A widget of your own. */
  readonly widget?: CustomWidget;
}

/** Settings of `option.path`. */
export interface PathSettings extends Omit<TextSettings, "suggest" | "widget"> {
  /** Refuse a path that does not exist. */
  readonly mustExist?: boolean;
  /** Refuse a path that exists and is of the other kind. */
  readonly only?: "files" | "folders";
  /** The folder that the `search` widget lists, and in which `browse` starts. */
  readonly root?: string;
  /** The files that `search` and `browse` list under `root`. */
  readonly glob?: string;
  /** `browse` lists names that start with a dot before the dot is typed. */
  readonly showHidden?: boolean;
  /** Most rows on screen, in `search` and `browse`. */
  readonly pageSize?: number;
  /** `false` stops at the ends of their list instead of wrapping around. */
  readonly loop?: boolean;
  /** `search` picks from a tree, honouring `.gitignore`. `browse` goes through folders with the arrow keys. */
  readonly widget?: "search" | "browse" | CustomWidget;
}

/** Settings of `option.date`. Dates are `YYYY-MM-DD` text, so no time zone can shift them. */
export interface DateSettings extends Settings<string> {
  /** Earliest date. */
  readonly min?: string;
  /** Latest date. */
  readonly max?: string;
  /** The order of the segments. `us` and `eu` also let flags be written that way. */
  readonly format?: "iso" | "us" | "eu";
  /** A widget of your own. */
  readonly widget?: CustomWidget;
}

/** Settings of `option.count`. */
export interface CountSettings extends Omit<NumberSettings, "widget"> {
  /** A widget of your own. */
  readonly widget?: CustomWidget;
}

/** Settings of `option.duration`. */
export interface DurationSettings extends Omit<TypedSettings<number>, "default" | "initial" | "implicit"> {
  /** Used when no source has a value. A function runs only then. */
  readonly default?: Dynamic<Duration | undefined>;
  /** What the prompt starts with, ready to edit. */
  readonly initial?: Dynamic<Duration | undefined>;
  /** The value of the bare flag. Another needs `=`. */
  readonly implicit?: Duration;
  /** Shortest time. */
  readonly min?: Duration;
  /** Longest time. */
  readonly max?: Duration;
  /** What Tab completes from. */
  readonly suggest?: TextSettings["suggest"];
  /** A widget of your own. */
  readonly widget?: CustomWidget;
}

/** Settings of `option.map`. The limits count keys, and `pattern` is for each `KEY=VALUE`. */
export interface MapSettings
  extends
    TypedSettings<Readonly<Record<string, string>>>,
    Pick<ListSettings, "min" | "max" | "pattern" | "separator" | "variadic" | "widget"> {}

/** How a message is marked. */
export type Level = "info" | "success" | "warn" | "error";

/** A `Level`, a `step` of the work, or a `message` with no mark. */
export type MessageLevel = Level | "step" | "message";

/** Settings of `option.note` and `option.pause`. */
export interface NoteSettings extends Pick<Settings<never>, "message" | "hint" | "when" | "group" | "timeout"> {
  /** Show one marked line instead of a boxed note. */
  readonly level?: MessageLevel;
}

/** What `widget()` returns. */
export interface CustomWidget {
  /** Makes the widget for one question. */
  readonly create: (question: never, tools: never) => unknown;
}

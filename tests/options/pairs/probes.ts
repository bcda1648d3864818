// How to see each setting at work. Nothing here says which types a setting applies to: the tests find that out.
import { widget } from "../../../mod.ts";

export type Settings = Record<string, unknown>;

/** What the probes need to know of a type. */
export interface Sample {
  /** What an option of the type cannot do without. */
  readonly base?: Settings;
  /** A valid answer, and not the one that a prompt starts on. A type that takes no value has none. */
  readonly good?: string;
  /** Limits that `good` breaks. */
  readonly min?: number | string;
  readonly max?: number | string;
}

/** A run of the option `x`, which stands between `before` and `after`. */
export interface Scene {
  /** More settings for `x`, in the run with the setting and in the run without it. */
  readonly with?: Settings;
  readonly before?: Settings;
  readonly after?: Settings;
  /** A value for `x` from its flag. */
  readonly given?: string;
  readonly args?: readonly string[];
  readonly env?: Record<string, string>;
  /** A person is there and presses these keys. Otherwise it is a script. */
  readonly keys?: readonly string[];
  /** The person was here before, and answered. */
  readonly returns?: boolean;
}

export interface Probe extends Scene {
  readonly value: unknown;
}

const TEXT = { good: "bb", min: 5, max: 1 };
const NUMBER = { good: "4", min: 6, max: 2 };
const CHOICES = { choices: ["a", "b", "c"] };

export const FILES = { ".hidden": "", "a.txt": "", "b.txt": "", "sub/c.txt": "" };

export const SAMPLES: Record<string, Sample> = {
  text: TEXT,
  secret: TEXT,
  multiline: TEXT,
  integer: NUMBER,
  number: NUMBER,
  boolean: { good: "true" },
  select: { base: CHOICES, good: "b" },
  multiselect: { base: CHOICES, good: "b,c", min: 3, max: 1 },
  list: { good: "bb", min: 2, max: 0 },
  path: { good: "b.txt", min: 9, max: 1 },
  date: { good: "2026-03-04", min: "2027-01-01", max: "2025-01-01" },
  count: NUMBER,
  duration: { good: "4s", min: "6s", max: "2s" },
  map: { good: "b=1", min: 2, max: 0 },
  note: {},
  pause: {},
  step: { base: { run: () => console.log("Stepped") ?? "done" } },
  each: { base: { of: "picks", options: { port: { ask: true } } } },
};

const CUSTOM_WIDGET = widget(() => ({ key: () => false, view: () => ["Custom"], value: () => undefined }));

export function probesFor({ base, good, min = 1, max = 1 }: Sample): Record<string, Probe> {
  const onScreen = (value: unknown, ...keys: string[]) => ({ value, keys });
  const onValue = (value: unknown, given = good) => ({ value, given });
  const page = { page: "Page", ask: true };
  const positional = { positional: true };

  return {
    description: onScreen("Described"),
    message: onScreen("Asked?"),
    hint: onScreen("Hinted"),
    label: onScreen("Labelled"),
    group: onScreen("Grouped"),
    level: onScreen("warn"),
    ask: { value: true, keys: [], with: { ask: undefined }, after: { ask: false } },
    required: { value: true },
    default: { value: good ?? "a" },
    initial: onScreen(good ?? "a"),
    remember: { value: true, keys: [], returns: true },
    recentFirst: { value: true, keys: [], returns: true, with: { remember: true } },
    askOnce: { value: true, keys: [], with: { ask: undefined }, after: { ask: false } },
    timeout: onScreen("5s"),
    display: { ...onValue(() => "Shown"), args: ["--dry-run"] },

    short: { value: "z", args: ["-z", good!] },
    long: { value: "other", args: [`--other=${good}`] },
    aliases: { value: ["other"], args: [`--other=${good}`] },
    implicit: { value: good ?? "a", args: ["--x"] },
    greedy: { value: true, args: ["--x", "--verbose"] },
    variadic: { value: true, before: positional, after: positional, args: ["--x", good!, good!] },
    complete: { value: ["offered"], args: ["self", "complete", "--", "--x="] },
    positional: { value: true, args: [good!] },
    env: { value: "OTHER", env: { OTHER: good ?? "" } },
    valueName: { value: "WORD", with: { positional: true }, args: ["--help"] },
    hidden: { value: true, args: ["--help"] },
    deprecated: onValue(true),
    inherit: { value: false, keys: [], args: ["sub"] },
    conflicts: { ...onValue(["before"]), args: ["--before=1"] },
    needs: onValue(["before"]),
    implies: onValue({ before: "implied" }),

    when: onScreen(false),
    otherwise: { value: good ?? "a", with: { when: false } },
    next: { value: "$end" },
    routes: onValue({ [good ?? "done"]: "$end" }),
    onEnter: { value: () => ({ refuse: "Not here" }) },
    onLeave: onValue(() => ({ refuse: "Not that" })),
    onBack: { value: () => ({ refuse: "Stay" }), before: { ask: true }, keys: ["enter", "escape"] },
    run: { value: () => "other" },
    page: { ...onScreen("Page"), after: page },
    focus: { ...onScreen(true), with: page, before: page },
    submitLabel: { ...onScreen("Send"), with: page, after: page },
    // One of these keys changes each widget. The last opens an editor.
    onEdit: {
      ...onScreen(() => ({ focus: "before" }), "ctrl+space", "space", "down", "right", "4", "enter"),
      with: { ...page, focus: true },
      before: page,
      after: page,
      env: { VISUAL: "sh -c 'echo edited > \"$0\"'" },
    },
    of: onScreen("noPicks"),
    options: onScreen({ host: { ask: true } }),

    min: onValue(min),
    max: onValue(max),
    pattern: onValue("^z$"),
    rules: onValue([() => ({ error: "Refused" })]),
    validate: onValue("email"),
    transform: onValue("digits"),
    mustBeYes: onValue(true, "false"),
    mustExist: onValue(true, "nowhere"),
    only: onValue("folders"),
    separator: onValue(";", good?.includes("=") ? "b=1;c=2" : "b;c"),

    widget: onScreen(CUSTOM_WIDGET),
    placeholder: { ...onScreen("Example"), with: { required: true } },
    marker: onScreen("$ "),
    suggest: onScreen(["suggested"], "tab"),
    caret: { ...onScreen(0, "1"), with: { initial: good } },
    showHidden: onScreen(true),
    mask: onScreen("#", "a"),
    step: onScreen(3, "up"),
    yes: onScreen("Aye"),
    no: onScreen("Nay"),
    instant: onScreen(true, "y"),
    format: onScreen("us"),
    choices: onScreen(["other"]),
    pageSize: onScreen(1),
    loop: onScreen(false, "up", "up"),
    filter: onScreen(() => false, "b"),
    lookup: onScreen(() => ["found"]),
    onToggle: onScreen(() => [], "tab", "space"),
    // A file refuses choices on another type, which would hide the warning.
    sort: { ...onScreen(false, "b"), with: base?.choices ? { choices: ["xb", "b"] } : {} },
    query: onScreen("b"),
    selectIfOne: { ...onScreen(true), with: { query: "b" } },
    acceptQuery: onScreen(true, "z"),
    // In a file it is a command.
    preview: onScreen(Object.assign(() => "Previewed", { toJSON: () => "echo Previewed" })),
    root: onScreen("sub"),
    glob: onScreen("b*"),
  };
}

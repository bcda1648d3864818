import { type Command, command, type Context } from "../command/command.ts";
import { FailedError, UsageError } from "../core/errors.ts";
import { valueText } from "../files/formats/format_values.ts";
import { mistakesIn } from "../options/declaration_errors.ts";
import { fromSpec, type Option, option } from "../options/option.ts";
import { transformRule, validatorRule } from "../options/rules.ts";
import { readDuration } from "../options/scalars.ts";
import type { Answers } from "../options/settings.ts";
import { isConfirmation, isPlural, type Spec } from "../options/spec.ts";
import { transforms, validators } from "../options/validators.ts";
import { writeResult } from "../output/result.ts";
import type { Host } from "../platform/host.ts";
import { choosePrompter } from "../prompts/choose_prompter.ts";
import { sanitize } from "../terminal/sanitize.ts";
import type { Preset } from "../terminal/theme.ts";
import { warnOfIdleFlags } from "./ask_warnings.ts";
import { type PipedChoices, readPipedChoices, withPipedChoices } from "./piped_choices.ts";
import { themeOption } from "./theme_option.ts";

const READY = ["email", "url", "pathExists", "folderExists", "pastDate", "futureDate", "overwrite"] as const;
type Ready = typeof READY[number];
type Transform = keyof typeof transforms;

const RULE_FLAGS = {
  validate: option.multiselect(READY, { description: "Ready checks" }),
  transform: option.multiselect(Object.keys(transforms), { description: "Changes made after the checks" }),
};

/** These built-in flags would act on the settings of the question, and print them in place of an answer. */
const REFUSED_FLAGS = {
  print: option.text({ hidden: true }).validate(() => "belt ask prints only its answer"),
  dryRun: option.boolean({ hidden: true }).validate((given) => given ? "belt ask has nothing to run" : undefined),
};

interface Kind {
  readonly description: string;
  readonly spec: Omit<Spec, "rules">;
  readonly flags?: Readonly<Record<string, Option<unknown, unknown>>>;
}

function kinds(): Record<string, Kind> {
  const text = (description: string) => option.text({ description });
  const limits = (what: string) => ({
    min: option.number({ description: `Lowest ${what}` }),
    max: option.number({ description: `Highest ${what}` }),
  });
  const widget = (...names: string[]) => ({ widget: option.select(names, { description: "Another look" }) });
  const pattern = text("A regular expression that it must match").transform((source) => new RegExp(source));
  const typed = {
    placeholder: text("An example shown while it is empty"),
    marker: text("Text in front of the cursor"),
  };
  const texts = { ...typed, ...limits("length"), pattern };
  const numbers = {
    ...typed,
    ...limits("value"),
    step: option.number({ description: "How far an arrow key moves" }),
    ...widget("slider"),
  };
  const picking = {
    choices: option.list({ positional: true, description: "What can be picked; otherwise the lines of stdin" }),
    pageSize: option.integer({ min: 1, description: "Most rows on screen" }),
    loop: option.boolean({ default: true, description: "Wrap round at the ends" }),
  };
  const booleans = {
    yesLabel: text("The label for yes"),
    noLabel: text("The label for no"),
    instant: option.boolean({ description: "y and n submit without Enter" }),
    mustBeYes: option.boolean({ description: "Refuse no" }),
    ...widget("toggle"),
  };
  return {
    text: {
      description: "One line",
      spec: { type: "text" },
      flags: { ...texts, suggest: option.list({ description: "What Tab completes from" }), ...widget("editor") },
    },
    secret: {
      description: "Text that is not shown",
      spec: { type: "secret" },
      flags: { ...texts, mask: text("Drawn for each character") },
    },
    multiline: { description: "Several lines", spec: { type: "multiline" }, flags: { ...texts, ...widget("editor") } },
    editor: {
      description: "Text written in $VISUAL or $EDITOR",
      spec: { type: "multiline", widget: "editor" },
      flags: { ...limits("length"), pattern },
    },
    integer: { description: "A whole number", spec: { type: "integer" }, flags: numbers },
    number: { description: "A number", spec: { type: "number" }, flags: numbers },
    slider: {
      description: "A number between --min and --max",
      spec: { type: "number", widget: "slider" },
      flags: numbers,
    },
    confirm: {
      description: "Yes or no, as status 0 or 1",
      spec: { type: "boolean" },
      // The built-in flag would take a default of no.
      flags: { ...booleans, yes: option.boolean({ short: "y", description: "Answer yes without asking" }) },
    },
    boolean: { description: "Yes or no, printed as true or false", spec: { type: "boolean" }, flags: booleans },
    toggle: {
      description: "A switch, printed as true or false",
      spec: { type: "boolean", widget: "toggle" },
      flags: booleans,
    },
    select: {
      description: "One of the choices",
      spec: { type: "select" },
      flags: { ...picking, ...widget("search", "key") },
    },
    key: { description: "One of the choices, with one press", spec: { type: "select", widget: "key" }, flags: picking },
    multiselect: {
      description: "Several of the choices",
      spec: { type: "multiselect" },
      flags: { ...picking, ...limits("count"), ...widget("search") },
    },
    search: {
      description: "A fuzzy search among the choices",
      spec: { type: "select", widget: "search" },
      flags: { ...picking, ...typed, multiple: option.boolean({ description: "Pick several" }), ...limits("count") },
    },
    list: {
      description: "Several texts",
      spec: { type: "list" },
      flags: { ...typed, ...limits("count"), pattern, separator: text("What divides the items") },
    },
    path: {
      description: "A file or folder",
      spec: { type: "path" },
      flags: {
        ...typed,
        mustExist: option.boolean({ description: "Refuse a path that does not exist" }),
        only: option.select(["files", "folders"], { description: "The kind of path" }),
        root: text("The folder that the search lists"),
        glob: text("What the search lists"),
        ...widget("search"),
      },
    },
    date: {
      description: "A day, printed as YYYY-MM-DD",
      spec: { type: "date" },
      flags: {
        min: option.date({ description: "The earliest" }),
        max: option.date({ description: "The latest" }),
        format: option.select(["iso", "us", "eu"], { description: "The order of the segments" }),
      },
    },
    pause: { description: "Wait for a key", spec: { type: "pause" } },
  };
}

/** A flag that may be repeated gives a list. One text is left for the type to split, as a variable's would be. */
function valueFor(type: Spec["type"], given: unknown): unknown {
  if (!Array.isArray(given) || type === "multiselect") return given;
  return type === "list" && given.length > 1 ? given : given.at(-1);
}

function specFor(name: string, kind: Kind, flags: Answers): Spec {
  const { optional, multiple, yesLabel, noLabel, validate, transform, print: _, dryRun: _unused, ...settings } = flags;
  const type = multiple ? "multiselect" : kind.spec.type;
  const spec = {
    ...kind.spec,
    ...settings,
    type,
    widget: settings.widget ?? kind.spec.widget,
    rules: [
      ...(validate as Ready[] | undefined ?? []).map((name) => validatorRule(validators[name]())),
      ...(transform as Transform[] | undefined ?? []).map((name) => transformRule(transforms[name])),
    ],
    yes: yesLabel,
    no: noLabel,
    default: valueFor(type, settings.default),
    initial: valueFor(type, settings.initial),
    required: type !== "pause" && (settings.required || !optional),
    isLinted: true,
  } as Spec;
  for (const { message } of mistakesIn([{ name, spec }], false)) {
    throw new UsageError(message.replace(/^option "\w+"/, "The question"), { hint: `See "belt ask ${name} --help".` });
  }
  return spec;
}

/** Reads the choices of a question that needs some and was given none. */
async function choicesFromStdin(spec: Spec, kind: Kind, host: Host): Promise<PipedChoices | undefined> {
  if (!kind.flags?.choices || spec.choices) return undefined;

  // With nobody to pick and no default to check, the end is known, and a pipe that never closes must not delay it.
  const isMoot = spec.default === undefined && typeof await choosePrompter(host, {}) === "string";
  if (isMoot) return { choices: [], resultFor: (choice) => choice };

  return await readPipedChoices(host);
}

function printAnswer(host: Host, answer: unknown, piped: PipedChoices | undefined): void {
  for (const item of [answer].flat()) {
    const text = valueText(item, "\n");
    if (host.stdout.isTerminal()) writeResult(host, sanitize(text));
    else writeResult(host, piped?.resultFor(text) ?? text);

    writeResult(host, "\n");
  }
}

async function askFor(name: string, kind: Kind, { theme, ...flags }: Answers, context: Context): Promise<void> {
  const declared = specFor(name, kind, flags);
  const piped = await choicesFromStdin(declared, kind, context.host);
  const spec = piped ? withPipedChoices(declared, piped) : declared;
  await warnOfIdleFlags(context.host, spec, flags);
  if (flags.yes) return;

  const answer: unknown = await context.ask(fromSpec(spec), {
    theme: theme as Preset,
    ways: isConfirmation(spec) ? "--yes or --default" : "--default",
  });
  if (name === "confirm" && !answer) throw new FailedError("");
  if (name === "confirm" || answer === undefined || (Array.isArray(answer) && answer.length === 0)) return;
  printAnswer(context.host, answer, piped);
}

export function askCommand(): Command {
  const subcommand = (name: string, kind: Kind) => {
    const several = isPlural({ ...kind.spec, rules: [] }) || name === "search";
    const value = (description: string) => several ? option.list({ description }) : option.text({ description });
    return command({
      description: kind.description,
      options: {
        message: option.text({ positional: true, description: "The question" }),
        ...kind.flags,
        default: value("The answer on Enter, on a timeout, and with nobody there"),
        initial: value("What the prompt starts with"),
        hint: option.text({ description: "Help text under the question" }),
        optional: option.boolean({ description: "Allow no answer, and print nothing for it" }),
        required: option.boolean({ hidden: true }),
        timeout: option.text({ description: "Give up after this long without a key, like 30s" }).transform(
          readDuration,
        ),
        ...["text", "secret", "multiline", "path", "date"].includes(kind.spec.type) && RULE_FLAGS,
        theme: themeOption(),
        ...REFUSED_FLAGS,
      },
      run: (flags, context) => askFor(name, kind, flags, context),
    });
  };
  return command({
    description: "Ask a question. The answer alone goes to stdout, several one a line.",
    examples: [
      'name=$(belt ask text "Your name?" --default "$USER")',
      'git branch --format="%(refname:short)" | belt ask search Branch',
      'belt ask confirm "Deploy?" && ./deploy',
    ],
    commands: Object.fromEntries(
      Object.entries(kinds()).map(([name, kind]) => [name, {
        description: kind.description,
        load: () => subcommand(name, kind),
      }]),
    ),
  });
}

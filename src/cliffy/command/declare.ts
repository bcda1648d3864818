// Tells Cliffy of a command's options, for its help and completion. It never reads their values.
import { type Command, EnumType, StringType } from "@cliffy/command";
import type { BuiltinName, BuiltinSettings, Field, Spec } from "@toolbelt/belt";
import { itemToken, toItems } from "../choices.ts";
import { isPlainWord, sanitize, sanitizeLine } from "../text.ts";
import { isPlural, isSwitch, kebabCase, listFlags } from "./fields.ts";

/** Any other type is a `string` to Cliffy. */
const CLIFFY_TYPES: Partial<Record<Spec["type"], string>> = { integer: "integer", number: "number", path: "file" };

const NOT_ALLOWED_IN_VALUE_NAME = /[^\p{L}\d-]/gu;

interface BuiltinFlag {
  readonly name: BuiltinName;
  readonly hidden?: boolean;
  readonly long: string;
  readonly short?: string;
  /** In Cliffy's notation. */
  readonly value?: string;
  readonly description: string;
}

/** The library's built-in flags. */
const BUILTIN_FLAGS: readonly BuiltinFlag[] = [
  { name: "help", long: "--help", short: "-h", description: "Show this help" },
  { name: "version", long: "--version", description: "Show the version" },
  { name: "yes", long: "--yes", short: "-y", description: "Take defaults and pass confirmations" },
  { name: "noInput", long: "--no-input", description: "Never ask" },
  { name: "interactive", long: "--interactive", description: "Ask for everything that no flag gives" },
  {
    name: "answers",
    long: "--answers",
    value: "<file:file>",
    description: "Read values from JSON, YAML or TOML; - is stdin",
  },
  { name: "preset", long: "--preset", value: "<name:string>", description: "Use saved values" },
  { name: "savePreset", long: "--save-preset", value: "<name:string>", description: "Save the values of this run" },
  {
    name: "print",
    long: "--print",
    value: "<format:string>",
    description: "Print the values as json, yaml, env or sh, and stop",
  },
  { name: "dryRun", long: "--dry-run", description: "Show what would run, and where each value came from" },
  { name: "quiet", long: "--quiet", description: "Show no notes or banners", hidden: true },
  { name: "verbose", long: "--verbose", description: "Show all output" },
];

/** Lists every choice in help, but completes only those in which a shell finds nothing to run. */
class ChoiceType extends EnumType<string> {
  override complete(): string[] {
    return this.values().filter(isPlainWord);
  }
}

/** As long as the library waits for an option's `complete`. */
const COMPLETE_TIME_LIMIT_MS = 2000;

/** Completes from an option's `complete`. Cliffy's scripts pass on neither the prefix nor the other flags. */
class CompletedType extends StringType {
  readonly #source: NonNullable<Spec["complete"]>;

  constructor(source: NonNullable<Spec["complete"]>) {
    super();
    this.#source = source;
  }

  override async complete(): Promise<string[]> {
    const timeout = Promise.withResolvers<string[]>();
    const timer = setTimeout(() => timeout.resolve([]), COMPLETE_TIME_LIMIT_MS);

    try {
      const offered = typeof this.#source === "function" ? this.#source("", {}) : this.#source;
      const items = toItems(await Promise.race([offered, timeout.promise]));
      return items.filter((item) => !item.disabled).map(itemToken).filter(isPlainWord);
    } catch {
      // An error has nowhere to show in the middle of a command line.
      return [];
    } finally {
      clearTimeout(timer);
    }
  }
}

function valueName({ name, spec }: Field): string {
  return (spec.valueName || kebabCase(name)).replace(NOT_ALLOWED_IN_VALUE_NAME, "-");
}

/** Returns Cliffy's type for a field. Fixed choices are declared as an enum type, which its help and completion list. */
function declareType(command: Command, field: Field): string {
  const { acceptQuery, choices, complete, lookup, type } = field.spec;
  const typePrefix = kebabCase(field.name).replace(NOT_ALLOWED_IN_VALUE_NAME, "-");
  if (complete) {
    const name = `${typePrefix}-value`;
    command.type(name, new CompletedType(complete), { override: true });
    return name;
  }
  if (typeof choices !== "object" || lookup || acceptQuery) return CLIFFY_TYPES[type] ?? "string";

  const name = `${typePrefix}-choice`;
  const tokens = toItems(choices).filter((item) => !item.disabled).map((item) => sanitizeLine(itemToken(item)));
  command.type(name, new ChoiceType(tokens), { override: true });

  return name;
}

function describe({ description, message, deprecated }: Spec): string {
  const fixedMessage = typeof message === "string" ? message : "";
  const text = description ?? fixedMessage;

  return sanitize(deprecated ? `${text} (deprecated)` : text);
}

function isAlwaysRequired(spec: Spec): boolean {
  return Boolean(spec.required) && spec.default === undefined && !spec.when;
}

function declareArgument(command: Command, field: Field, isRequired: boolean): void {
  const dots = isPlural(field.spec) ? "..." : "";
  const value = `${valueName(field)}${dots}:${declareType(command, field)}`;

  command.argument(isRequired ? `<${value}>` : `[${value}]`, describe(field.spec));
}

/** What follows a flag, in Cliffy's notation. */
function declareValue(command: Command, field: Field): string {
  const { spec } = field;
  const isVariadic = spec.variadic && isPlural(spec);
  const value = `${valueName(field)}${isVariadic ? "..." : ""}:${declareType(command, field)}`;
  if (spec.implicit === undefined) return ` <${value}>`;

  return isVariadic || spec.greedy ? ` [${value}]` : `=[${value}]`;
}

/** A duration needs its unit, because a user who types the digits alone gives seconds. */
function spellDefault({ type, default: value }: Spec): unknown {
  return type === "duration" && typeof value === "number" ? `${value}ms` : value;
}

function declareOption(command: Command, field: Field): void {
  const { spec } = field;
  const flags = listFlags(field).filter(isPlainWord).join(", ");
  if (flags === "") return;

  const usage = isSwitch(spec) ? flags : flags + declareValue(command, field);
  const showsDefault = spec.type !== "secret" && typeof spec.default !== "function";

  command.group(spec.group === undefined ? null : sanitizeLine(spec.group));
  command.option(usage, describe(spec), {
    required: isAlwaysRequired(spec) && !spec.positional,
    hidden: spec.hidden || spec.positional,
    default: showsDefault ? spellDefault(spec) : undefined,
    collect: isPlural(spec) || spec.type === "count",
    override: true,
  });
}

export function declareFields(command: Command, fields: readonly Field[]): void {
  // Cliffy refuses a required argument after an optional one.
  let hasOptionalArgument = false;

  for (const field of fields) {
    if (field.spec.positional && !field.spec.hidden) {
      if (!isAlwaysRequired(field.spec)) hasOptionalArgument = true;
      declareArgument(command, field, !hasOptionalArgument);
    }

    declareOption(command, field);
  }

  command.group(null);
}

/** The built-in flags that a command's `builtins` leave, as they change them. */
export function listBuiltins(settings: BuiltinSettings): BuiltinFlag[] {
  const changes = Object.values(settings).filter((setting) => typeof setting === "object");
  const givenShorts = changes.map(({ short }) => `-${short}`);

  return BUILTIN_FLAGS.flatMap((flag) => {
    const setting = settings[flag.name];
    if (setting === false) return [];

    const change = typeof setting === "object" ? setting : {};
    const keepsShort = change.short === undefined && !givenShorts.includes(flag.short ?? "");
    const usualShort = keepsShort ? flag.short : undefined;

    return {
      ...flag,
      ...change,
      long: change.long ? `--${change.long}` : flag.long,
      short: change.short ? `-${change.short}` : usualShort,
    };
  });
}

/** Declares the built-in flags that the command's own leave free. */
export function declareBuiltins(
  command: Command,
  settings: BuiltinSettings,
  ownFlags: ReadonlySet<string>,
  hasVersion: boolean,
): void {
  command.group("Built-in flags");

  for (const { name, long, short, value, description, hidden } of listBuiltins(settings)) {
    if (ownFlags.has(long)) continue;

    const flags = short && !ownFlags.has(short) ? `${short}, ${long}` : long;
    const usage = value ? `${flags} ${value}` : flags;
    const isHidden = hidden || (name === "version" && !hasVersion);
    command.option(usage, description, { hidden: isHidden, override: true });
  }

  command.group(null);
}

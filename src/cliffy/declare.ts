import { type Command, EnumType } from "@cliffy/command";
import type { Field, Spec } from "@toolbelt/belt";
import { itemsOf, tokenOf } from "./choices.ts";
import { flagsOf, kebab } from "./fields.ts";
import { harmless, harmlessLine, isPlainWord } from "./text.ts";

const CLIFFY_TYPES: Partial<Record<Spec["type"], string>> = { integer: "integer", number: "number", path: "file" };

/** Lists every choice in help, but completes only those in which a shell finds nothing to run. */
class ChoiceType extends EnumType<string> {
  override complete(): string[] {
    return this.values().filter(isPlainWord);
  }
}

/** Cliffy's `name:type`. Fixed choices become an enum type, which its help and completion list. */
function valueOf(target: Command, { name, spec }: Field): string {
  const label = kebab(name).replace(/[^\p{L}\d-]/gu, "-");
  if (typeof spec.choices !== "object" || spec.lookup) return `${label}:${CLIFFY_TYPES[spec.type] ?? "string"}`;
  const tokens = itemsOf(spec.choices).filter((item) => !item.disabled).map((item) => harmlessLine(tokenOf(item)));
  target.type(`${label}-choice`, new ChoiceType(tokens), { override: true });
  return `${label}:${label}-choice`;
}

function describe({ description, message, deprecated }: Spec): string {
  const about = description ?? (typeof message === "string" ? message : "");
  return harmless(`${about}${deprecated ? " (deprecated)" : ""}`);
}

function isPlural({ type }: Spec): boolean {
  return type === "list" || type === "multiselect";
}

/** Tells Cliffy of the options, for its help and completion. It never reads their values. */
export function declareFields(target: Command, fields: readonly Field[]): void {
  let mayBeRequired = true;
  for (const field of fields) {
    const { spec } = field;
    const required = Boolean(spec.required) && spec.default === undefined && !spec.when;
    if (spec.positional && !spec.hidden) {
      // Cliffy refuses a required argument after an optional one.
      mayBeRequired &&= required;
      const value = valueOf(target, field).replace(":", isPlural(spec) ? "...:" : ":");
      target.argument(mayBeRequired ? `<${value}>` : `[${value}]`, describe(spec));
    }
    const flags = flagsOf(field).filter(isPlainWord).join(", ");
    if (flags === "") continue;
    const showsDefault = spec.type !== "secret" && typeof spec.default !== "function";
    target.group(spec.group === undefined ? null : harmlessLine(spec.group));
    target.option(spec.type === "boolean" ? flags : `${flags} <${valueOf(target, field)}>`, describe(spec), {
      required: required && !spec.positional,
      hidden: spec.hidden || spec.positional,
      default: showsDefault ? spec.default : undefined,
      collect: isPlural(spec),
      override: true,
    });
  }
  target.group(null);
}

/** The library's built-in flags: the long flag, its value if it takes one, its short flag and its line in help. */
const BUILTINS = [
  ["--help", "", "-h", "Show this help"],
  ["--version", "", "", "Show the version"],
  ["--yes", "", "-y", "Take defaults and pass confirmations"],
  ["--no-input", "", "", "Never ask"],
  ["--interactive", "", "", "Ask for everything that no flag gives"],
  ["--answers", " <file:file>", "", "Read values from JSON, YAML or TOML; - is stdin"],
  ["--preset", " <name:string>", "", "Use saved values"],
  ["--save-preset", " <name:string>", "", "Save the values of this run"],
  ["--print", " <format:string>", "", "Print the values as json, yaml, env or sh, and stop"],
  ["--dry-run", "", "", "Show what would run, and where each value came from"],
  ["--verbose", "", "", "Show all output"],
] as const;

/** Declares the built-in flags that the command's own leave free. */
export function declareBuiltins(target: Command, taken: ReadonlySet<string>, hasVersion: boolean): void {
  target.group("Built-in flags");
  for (const [long, value, short, description] of BUILTINS.filter(([long]) => !taken.has(long))) {
    const flags = short && !taken.has(short) ? `${short}, ${long}` : long;
    target.option(flags + value, description, { hidden: long === "--version" && !hasVersion, override: true });
  }
  target.group(null);
}

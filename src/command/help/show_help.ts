import { listed, pickableTokens, toItems, writtenDefault } from "../../options/choices.ts";
import { DATE_PATTERNS } from "../../options/scalars.ts";
import {
  constantCase,
  type Field,
  flagOf,
  isPlural,
  longFlag,
  type Spec,
  takesValue,
  variableOf,
} from "../../options/spec.ts";
import type { Host, Writer } from "../../platform/host.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import { type Theme, themeFor } from "../../terminal/theme.ts";
import { padEnd, widthOf, wrap } from "../../terminal/width.ts";
import { builtinFields } from "../builtins/mod.ts";
import {
  type CommandNode,
  envPrefixOf,
  inherited,
  type Program,
  settingsOf,
  summaryOf,
  visibleChildren,
} from "../tree.ts";

interface Row {
  readonly section: string;
  readonly term: string;
  readonly about: string;
  readonly details?: string;
}

function positionalTerm(field: Field): string {
  const name = `${longFlag(field) ?? field.name}${isPlural(field.spec) ? "..." : ""}`;
  return field.spec.required ? `<${name}>` : `[${name}]`;
}

function flagTerm(field: Field, valueName: string): string {
  const { type, short, long, default: fallback } = field.spec;
  const value = type === "boolean" ? "" : ` ${valueName}`;
  if (long === false) return flagOf(field) + value;
  const flag = type === "boolean" && fallback === true ? `--[no-]${longFlag(field)}` : flagOf(field);
  return `${short ? `-${short}, ` : "    "}${flag}${value}`;
}

function limitsOf(spec: Spec): string | undefined {
  const { min, max, type } = spec;
  const counted = isPlural(spec) ? "item" : "character";
  const unit = ["integer", "number", "date"].includes(type) ? "" : ` ${counted}${(max ?? min) === 1 ? "" : "s"}`;
  if (min !== undefined && max !== undefined) return `${min} to ${max}${unit}`;
  if (min !== undefined) return `min ${min}${unit}`;
  if (max !== undefined) return `max ${max}${unit}`;
}

function detailsOf(field: Field, prefix: string | undefined, siblings: readonly Field[] = []): string {
  const { spec } = field;
  const tokens = typeof spec.choices === "object" ? pickableTokens(toItems(spec.choices)) : [];
  const fallback = spec.type === "secret" ? undefined : writtenDefault(spec);
  const variable = variableOf(field, prefix);
  const flagsOf = (names: readonly string[] = []) =>
    siblings.filter(({ name }) => names.includes(name)).map(flagOf).join(", ");
  const details = [
    spec.required && spec.default === undefined && (spec.when ? "required if it applies" : "required"),
    tokens.length > 0 && `${isPlural(spec) ? "any" : "one"} of: ${listed(tokens)}`,
    isPlural(spec) && !spec.positional && "repeatable",
    limitsOf(spec),
    flagsOf(spec.needs) && `needs ${flagsOf(spec.needs)}`,
    flagsOf(spec.conflicts) && `not with ${flagsOf(spec.conflicts)}`,
    fallback !== undefined && `default: ${[fallback].flat().map((one) => String(one) || '""').join(", ") || "none"}`,
    variable && `env: ${variable}`,
    spec.deprecated && `deprecated${spec.deprecated === true ? "" : `: ${spec.deprecated}`}`,
  ].filter(Boolean);
  return details.length > 0 ? `(${details.join("; ")})` : "";
}

function optionRow(field: Field, prefix: string | undefined, siblings: readonly Field[]): Row {
  const { spec } = field;
  const byType: Partial<Record<string, string>> = {
    integer: "N",
    number: "N",
    path: "PATH",
    date: DATE_PATTERNS[spec.format ?? "iso"],
  };
  return {
    section: spec.group ?? (spec.positional ? "Arguments" : "Options"),
    term: spec.positional
      ? positionalTerm(field)
      : flagTerm(field, byType[spec.type] ?? constantCase(field.name).split("_").at(-1)!),
    about: spec.description ?? (typeof spec.message === "string" ? spec.message : ""),
    details: detailsOf(field, prefix, siblings),
  };
}

function rowsOf(program: Program, place: CommandNode): Row[] {
  const prefix = envPrefixOf(program, place);
  const fields = place.fields.filter(({ spec }) => takesValue(spec) && !spec.hidden);
  const commands = visibleChildren(place).map(([name, entry]): Row => ({
    section: settingsOf(entry).group ?? "Commands",
    term: [name, ...settingsOf(entry).aliases ?? []].join(", "),
    about: summaryOf(entry),
  }));
  const isListed = ({ name }: Field) => {
    if (name === "version") return place.path.length === 0 && (program.root.definition.version ?? program.runner);
    if (name === "print" && program.isScript) return false;
    if (place.isTool) return ["help", "yes", "noInput"].includes(name);
    return fields.length > 0 || !["answers", "preset", "savePreset", "print", "interactive"].includes(name);
  };
  const builtins = builtinFields(place.fields).filter(isListed);
  const isTool = (row: Row) => place.path.length === 0 && Object.hasOwn(program.tools, row.term);
  return [
    ...commands.filter((row) => !isTool(row)),
    ...fields.filter(({ spec }) => spec.positional).map((field) => optionRow(field, prefix, fields)),
    ...fields.filter(({ spec }) => !spec.positional).map((field) => optionRow(field, prefix, fields)),
    ...commands.filter(isTool).map((row) => ({ ...row, section: "Built-in commands" })),
    ...builtins.map((field) => ({
      section: "Built-in flags",
      term: flagTerm(field, field.spec.placeholder ?? "FORMAT"),
      about: field.spec.description!,
      details: detailsOf(field, undefined),
    })),
  ];
}

function tableLines(rows: readonly Row[], theme: Theme, columns: number): string[] {
  const termWidth = Math.min(30, rows.reduce((widest, { term }) => Math.max(widest, widthOf(term)), 0));
  const indent = columns - termWidth < 34 ? 8 : termWidth + 4;
  return rows.flatMap(({ term, about, details = "" }) => {
    const head = `  ${theme.primary(sanitize(term))}`;
    const text = [sanitize(about.trim()), theme.muted(sanitize(details))].filter(Boolean).join(" ");
    const lines = wrap(text, Math.max(10, columns - indent));
    const first = widthOf(head) + 2 <= indent ? (padEnd(head, indent) + lines.shift()).trimEnd() : head;
    return [...wrap(first, columns), ...lines.filter(Boolean).map((line) => " ".repeat(indent) + line)];
  });
}

export function showHelp(host: Host, program: Program, place: CommandNode, stream: Writer): void {
  const theme = themeFor(host, inherited(place, "theme"), stream);
  const columns = Math.min(110, host.size().columns - 1);
  const { description, examples = [], commands, passthrough, run } = place.definition;
  const name = sanitize([...program.words, ...place.path].join(" "));
  const positionals = place.fields.filter(({ spec }) => spec.positional && !spec.hidden).map(positionalTerm);
  const own = [name, "[options]", ...positionals, ...passthrough ? ["[-- args...]"] : []].join(" ");
  const usages = [...commands ? [`${name} <command> [options]`] : [], ...run || !commands ? [own] : []];
  const sections = Map.groupBy(rowsOf(program, place), (row) => row.section);
  const blocks = [
    description ? wrap(sanitize(description.trim()), columns) : [],
    usages.flatMap((usage, index) => wrap(`${index === 0 ? theme.bold("Usage:") : "      "} ${usage}`, columns)),
    ...[...sections].map(([title, rows]) => [theme.bold(`${sanitize(title)}:`), ...tableLines(rows, theme, columns)]),
    examples.length > 0 ? [theme.bold("Examples:"), ...examples.map((example) => `  ${sanitize(example)}`)] : [],
  ];
  stream.write(`${blocks.filter((lines) => lines.length > 0).map((lines) => lines.join("\n")).join("\n\n")}\n`);
}

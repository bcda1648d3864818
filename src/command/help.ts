import { listed, pickableTokens, toItems } from "../options/choices.ts";
import { DATE_PATTERNS } from "../options/scalars.ts";
import { constantCase, type Field, flagOf, isPlural, longFlag, takesValue, variableOf } from "../options/spec.ts";
import { harmless } from "../terminal/harmless.ts";
import type { Host, Writer } from "../terminal/host.ts";
import { type Theme, themeFor } from "../terminal/theme.ts";
import { padEnd, widthOf, wrap } from "../terminal/width.ts";
import { builtinFields } from "./builtins.ts";
import { envPrefixOf, inherited, type Place, type Program, settingsOf, summaryOf, visibleChildren } from "./tree.ts";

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
  const { spec } = field;
  const flag = spec.type === "boolean" && spec.default === true && spec.long !== false
    ? `--[no-]${longFlag(field)}`
    : flagOf(field);
  const short = spec.long === false ? "" : spec.short ? `-${spec.short}, ` : "    ";
  return `${short}${flag}${spec.type === "boolean" ? "" : ` ${valueName}`}`;
}

function detailsOf(field: Field, prefix: string | undefined): string {
  const { spec } = field;
  const { min, max, default: fallback } = spec;
  const items = typeof spec.choices === "object" ? toItems(spec.choices) : [];
  const written = (value: unknown) =>
    typeof value === "object" ? items.find((item) => item.value === value)?.label : String(value) || '""';
  const showsDefault = fallback !== undefined && typeof fallback !== "function" && spec.type !== "secret";
  const unit = isPlural(spec) ? " items" : ["integer", "number", "date"].includes(spec.type) ? "" : " characters";
  const variable = variableOf(field, prefix);
  const details = [
    spec.required && fallback === undefined && (spec.when ? "required if it applies" : "required"),
    items.length > 0 && `${isPlural(spec) ? "any" : "one"} of: ${listed(pickableTokens(items))}`,
    isPlural(spec) && !spec.positional && "repeatable",
    min !== undefined && max !== undefined
      ? `${min} to ${max}${unit}`
      : min !== undefined
      ? `min ${min}${unit}`
      : max !== undefined && `max ${max}${unit}`,
    showsDefault && `default: ${[fallback].flat().map(written).join(", ") || "none"}`,
    variable && `env: ${variable}`,
    spec.deprecated && `deprecated${spec.deprecated === true ? "" : `: ${spec.deprecated}`}`,
  ].filter(Boolean);
  return details.length > 0 ? `(${details.join("; ")})` : "";
}

function optionRow(field: Field, section: string, prefix: string | undefined): Row {
  const { spec } = field;
  const byType: Partial<Record<string, string>> = {
    integer: "N",
    number: "N",
    path: "PATH",
    date: DATE_PATTERNS[spec.format ?? "iso"],
  };
  return {
    section: spec.group ?? (spec.positional ? "Arguments" : section),
    term: spec.positional
      ? positionalTerm(field)
      : flagTerm(field, byType[spec.type] ?? constantCase(field.name).split("_").at(-1)!),
    about: spec.description ?? (typeof spec.message === "string" ? spec.message : ""),
    details: detailsOf(field, prefix),
  };
}

function rowsOf(program: Program, place: Place): Row[] {
  const prefix = envPrefixOf(program, place);
  const fields = place.fields.filter(({ spec }) => takesValue(spec) && !spec.hidden);
  const commands = visibleChildren(place).map(([name, entry]): Row => ({
    section: settingsOf(entry).group ?? "Commands",
    term: [name, ...settingsOf(entry).aliases ?? []].join(", "),
    about: summaryOf(entry),
  }));
  const aboutValues = ["answers", "preset", "savePreset", "print", "interactive"];
  const builtins = builtinFields(place.fields).filter(({ name }) =>
    name === "version"
      ? place.path.length === 0 && (program.root.definition.version ?? program.runner)
      : place.isTool
      ? ["help", "yes", "noInput"].includes(name)
      : fields.length > 0 || !aboutValues.includes(name)
  );
  const isTool = (row: Row) => place.path.length === 0 && Object.hasOwn(program.tools, row.term);
  return [
    ...commands.filter((row) => !isTool(row)),
    ...fields.filter(({ spec }) => spec.positional).map((field) => optionRow(field, "Options", prefix)),
    ...fields.filter(({ spec }) => !spec.positional).map((field) => optionRow(field, "Options", prefix)),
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
    const head = `  ${theme.primary(harmless(term))}`;
    const text = [harmless(about.trim()), theme.muted(harmless(details))].filter(Boolean).join(" ");
    const lines = wrap(text, Math.max(10, columns - indent));
    const first = widthOf(head) + 2 <= indent ? (padEnd(head, indent) + lines.shift()).trimEnd() : head;
    return [...wrap(first, columns), ...lines.filter(Boolean).map((line) => " ".repeat(indent) + line)];
  });
}

export function showHelp(host: Host, program: Program, place: Place, stream: Writer): void {
  const theme = themeFor(host, inherited(place, "theme"), stream);
  const columns = Math.min(110, host.size().columns - 1);
  const { description, examples = [], commands, passthrough, run } = place.definition;
  const name = harmless([...program.words, ...place.path].join(" "));
  const positionals = place.fields.filter(({ spec }) => spec.positional && !spec.hidden).map(positionalTerm);
  const own = [name, "[options]", ...positionals, ...passthrough ? ["[-- args...]"] : []].join(" ");
  const usages = [...commands ? [`${name} <command> [options]`] : [], ...run || !commands ? [own] : []];
  const sections = Map.groupBy(rowsOf(program, place), (row) => row.section);
  const blocks = [
    description ? wrap(harmless(description.trim()), columns) : [],
    usages.flatMap((usage, index) => wrap(`${index === 0 ? theme.bold("Usage:") : "      "} ${usage}`, columns)),
    ...[...sections].map(([title, rows]) => [theme.bold(`${harmless(title)}:`), ...tableLines(rows, theme, columns)]),
    examples.length > 0 ? [theme.bold("Examples:"), ...examples.map((example) => `  ${harmless(example)}`)] : [],
  ];
  stream.write(`${blocks.filter((lines) => lines.length > 0).map((lines) => lines.join("\n")).join("\n\n")}\n`);
}

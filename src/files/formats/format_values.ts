// Writes values as JSON, YAML, a dotenv file or shell assignments.
import { UsageError } from "../../core/errors.ts";
import { shellQuote } from "../../core/shell_quote.ts";
import { constantCase } from "../../options/names.ts";
import type { Answers } from "../../options/settings.ts";

const SAFE_DOTENV_VALUE = /^[\w@%+:,./-]*$/;
/** An item that would not come back from a list joined by commas: empty, padded, like JSON, or with a comma. */
const UNJOINABLE_ITEM = /^$|^[\s[]|\s$|,/;

/** A value as one text, with lists joined. */
export function valueText(value: unknown, separator: string): string {
  if (Array.isArray(value)) return value.map((item) => valueText(item, separator)).join(separator);
  if (value === undefined || value === null) return "";

  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Quotes a text so that both dotenv readers and `.` in a shell get it back. */
function dotenvQuote(text: string): string {
  if (SAFE_DOTENV_VALUE.test(text)) return text;

  const fitsSingleQuotes = !/['\r]/.test(text);
  if (fitsSingleQuotes) return `'${text}'`;

  const escaped = text.replace(/["\\$`]/g, "\\$&").replaceAll("\r", "\\r");
  return `"${escaped}"`;
}

function dotenvValue(value: unknown): string {
  const needsJson = Array.isArray(value) && value.some((item) => UNJOINABLE_ITEM.test(valueText(item, ",")));

  return dotenvQuote(needsJson ? JSON.stringify(value) : valueText(value, ","));
}

/** The case is kept, so that an option named "path" or "user" does not replace the script's PATH or USER. */
function shellVariableName(name: string): string {
  return name.replace(/\W/g, "_").replace(/^(?=\d)/, "_");
}

function shellValue(value: unknown): string {
  return shellQuote(valueText(value, "\n"));
}

function formatAssignments(
  values: Answers,
  toVariable: (name: string) => string,
  toText: (value: unknown) => string,
): string {
  const nameByVariable = new Map<string, string>();
  let text = "";

  for (const [name, value] of Object.entries(values)) {
    const variable = toVariable(name);
    const earlier = nameByVariable.get(variable);
    if (earlier !== undefined) {
      throw new UsageError(`"${earlier}" and "${name}" would both be ${variable}`, { hint: "Rename one." });
    }

    nameByVariable.set(variable, name);
    text += `${variable}=${toText(value)}\n`;
  }

  return text;
}

function bigintAsText(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

export async function formatValues(
  values: Answers,
  format: "json" | "yaml" | "env" | "sh",
  envKey = constantCase,
): Promise<string> {
  if (format === "env") return formatAssignments(values, envKey, dotenvValue);
  if (format === "sh") return formatAssignments(values, shellVariableName, shellValue);

  const json = JSON.stringify(values, bigintAsText, 2);
  if (format === "json") return `${json}\n`;

  const { dump } = await import("js-yaml");
  return dump(JSON.parse(json), { lineWidth: -1 });
}

import { UsageError } from "../../core/errors.ts";
import { shellQuote } from "../../core/shell_quote.ts";
import type { Answers } from "../../options/settings.ts";
import { constantCase } from "../../options/spec.ts";

/** A value as one text, with lists joined. */
export function valueText(value: unknown, separator: string): string {
  if (Array.isArray(value)) return value.map((item) => valueText(item, separator)).join(separator);
  if (value === undefined || value === null) return "";
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Quoted so that both dotenv readers and `.` in a shell get the text back. */
function envQuote(text: string): string {
  if (/^[\w@%+:,./-]*$/.test(text)) return text;
  return /['\r]/.test(text) ? `"${text.replace(/["\\$`]/g, "\\$&").replaceAll("\r", "\\r")}"` : `'${text}'`;
}

/** Joined by commas, unless reading that back would give other items. */
function envText(value: unknown): string {
  const text = valueText(value, ",");
  const unclear = Array.isArray(value) && value.some((item) => /^$|^[\s[]|\s$|,/.test(valueText(item, ",")));
  return unclear ? JSON.stringify(value) : text;
}

function assignments(values: Answers, nameOf: (name: string) => string, textOf: (value: unknown) => string): string {
  const owners = new Map<string, string>();
  return Object.entries(values).map(([name, value]) => {
    const variable = nameOf(name);
    if (owners.has(variable)) {
      throw new UsageError(`"${owners.get(variable)}" and "${name}" would both be ${variable}`, {
        hint: "Rename one.",
      });
    }
    owners.set(variable, name);
    return `${variable}=${textOf(value)}\n`;
  }).join("");
}

export async function formatValues(
  values: Answers,
  format: "json" | "yaml" | "env" | "sh",
  envKey = constantCase,
): Promise<string> {
  if (format === "env") return assignments(values, envKey, (value) => envQuote(envText(value)));
  if (format === "sh") {
    // The case is kept, so that an option named "path" or "user" does not replace the script's PATH or USER.
    const nameOf = (name: string) => name.replace(/\W/g, "_").replace(/^(?=\d)/, "_");
    return assignments(values, nameOf, (value) => shellQuote(valueText(value, "\n")));
  }
  const json = JSON.stringify(values, (_, value) => typeof value === "bigint" ? String(value) : value, 2);
  return format === "json" ? `${json}\n` : (await import("js-yaml")).dump(JSON.parse(json), { lineWidth: -1 });
}

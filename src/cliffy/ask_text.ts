import { Input, type InputOptions, Secret } from "@cliffy/prompt";
import { dim, underline } from "@std/fmt/colors";
import type { Host, Question, Spec } from "@toolbelt/belt";
import type { Dialogue } from "./dialogue.ts";
import { harmlessLine } from "./text.ts";

/** An `Input` that starts with text to edit, and draws it harmlessly. */
export class Line extends Input {
  constructor(options: InputOptions, text = "") {
    super({ transform: (value) => value, ...options });
    [this.inputValue, this.inputIndex] = [text, text.length];
  }

  protected override input(): string {
    return underline(harmlessLine(this.inputValue)) + dim(harmlessLine(this.getSuggestion()));
  }
}

function guideFor({ type, min, max, format, separator, placeholder }: Spec): string | undefined {
  const limits = (min === undefined ? "" : ` from ${min}`) + (max === undefined ? "" : ` up to ${max}`);
  const byType: Partial<Record<Spec["type"], string>> = {
    integer: `A whole number${limits}`,
    number: `A number${limits}`,
    date: { iso: "YYYY-MM-DD", us: "MM/DD/YYYY", eu: "DD/MM/YYYY" }[format ?? "iso"] + limits,
    list: `Put "${separator ?? ","}" between items`,
  };
  return placeholder ? `For example: ${placeholder}` : byType[type];
}

function asTyped(value: unknown, { separator = "," }: Spec): string {
  if (!Array.isArray(value)) return String(value ?? "");
  // Joined, an item that holds the separator would come back as two.
  return value.some((item) => String(item).includes(separator)) ? JSON.stringify(value) : value.join(separator);
}

// Cliffy's own `files` setting asks for a Deno permission in the middle of the prompt, and rewrites the path.
function pathsLike(text: string, host: Host, { only }: Spec): string[] {
  const folder = (host.os === "windows" ? /^.*[/\\]/ : /^.*\//).exec(text)?.[0] ?? "";
  if (!host.may("read", folder || ".")) return [];
  try {
    return [...Deno.readDirSync(folder || ".")]
      .filter(({ isFile }) => only !== "folders" || !isFile)
      .map(({ name, isDirectory }) => folder + name + (isDirectory ? "/" : ""))
      .sort();
  } catch {
    return []; // What is typed so far is not a folder.
  }
}

async function suggestionsFor(text: string, { spec }: Question, host: Host): Promise<string[]> {
  const { type, suggest = [] } = spec;
  const all = type === "path"
    ? pathsLike(text, host, spec)
    : typeof suggest === "object"
    ? suggest
    : await suggest(text);
  return all.filter((suggestion) => suggestion.startsWith(text));
}

/**
 * Text, numbers, dates, paths and lists. Cliffy's `Number` drops the keys it dislikes, so that 1.5 becomes 15, and its
 * `List` reads the separator as a pattern. With `Input`, the library reads the text as it would a flag.
 */
export async function askText(dialogue: Dialogue): Promise<void> {
  const { question, keyboard } = dialogue;
  const { spec, initial, fallback } = question;
  const shown = harmlessLine(asTyped(fallback, spec));
  await dialogue.show((wiring) =>
    new Line({
      ...wiring,
      // As Cliffy's `default`, it would skip the validator.
      message: wiring.message + (shown && dim(` (${shown})`)),
      suggestions: (text) => keyboard.during(suggestionsFor(text, question, keyboard.host)),
      validate: (text) => dialogue.validate(text === "" ? undefined : text),
    }, asTyped(initial, spec)), guideFor(spec));
}

export async function askSecret(dialogue: Dialogue): Promise<void> {
  const { spec, initial, fallback } = dialogue.question;
  await dialogue.show(
    (wiring) =>
      new Secret({ ...wiring, hidden: spec.mask === "", validate: (text) => dialogue.validate(text || initial) }),
    (initial ?? fallback) === undefined ? undefined : "Leave it empty to keep the current value",
  );
}

import { Input, type InputOptions, Secret } from "@cliffy/prompt";
import { dim, underline } from "@std/fmt/colors";
import type { Host, Spec } from "@toolbelt/belt";
import { sanitizeLine } from "../../text.ts";
import type { PromptSession } from "../session.ts";

const DATE_PATTERNS = { iso: "YYYY-MM-DD", us: "MM/DD/YYYY", eu: "DD/MM/YYYY" };

const UP_TO_LAST_SLASH = /^.*\//;
const UP_TO_LAST_SLASH_ON_WINDOWS = /^.*[/\\]/;

/** An `Input` that starts with text to edit, and sanitizes what it draws. */
export class LineInput extends Input {
  constructor(options: InputOptions, text = "", caret?: number) {
    super({ transform: (value) => value, ...options });

    this.inputValue = text;
    this.inputIndex = [...text].slice(0, caret).join("").length;
  }

  protected override input(): string {
    return underline(sanitizeLine(this.inputValue)) + dim(sanitizeLine(this.getSuggestion()));
  }
}

function describeRange({ min, max }: Spec): string {
  const from = min === undefined ? "" : ` from ${min}`;
  const upTo = max === undefined ? "" : ` up to ${max}`;

  return from + upTo;
}

/** The line that says what to type, for the types that need one. */
function describeInput(spec: Spec): string | undefined {
  if (spec.placeholder) return `For example: ${spec.placeholder}`;

  switch (spec.type) {
    case "integer":
    case "count":
      return `A whole number${describeRange(spec)}`;
    case "number":
      return `A number${describeRange(spec)}`;
    case "date":
      return DATE_PATTERNS[spec.format ?? "iso"] + describeRange(spec);
    case "duration":
      return "A time, such as 1m30s";
    case "map":
      return `Put "${spec.separator ?? ","}" between KEY=VALUE pairs`;
    case "list":
      return `Put "${spec.separator ?? ","}" between items`;
    default:
      return undefined;
  }
}

/** A value as the user would type it. */
function formatInput(value: unknown, { separator = "," }: Spec): string {
  if (!Array.isArray(value)) return String(value ?? "");

  // Joined, an item that holds the separator would come back as two.
  const holdsSeparator = value.some((item) => String(item).includes(separator));

  return holdsSeparator ? JSON.stringify(value) : value.join(separator);
}

/** Cliffy's own `files` setting asks for a Deno permission in the middle of the prompt, and rewrites the path. */
function listPaths(text: string, { only }: Spec, host: Host): string[] {
  const folderPattern = host.os === "windows" ? UP_TO_LAST_SLASH_ON_WINDOWS : UP_TO_LAST_SLASH;
  const prefix = folderPattern.exec(text)?.[0] ?? "";

  const folder = prefix || ".";
  if (!host.may("read", folder)) return [];

  try {
    return [...Deno.readDirSync(folder)]
      .filter(({ isFile }) => only !== "folders" || !isFile)
      .map(({ name, isDirectory }) => isDirectory ? `${prefix}${name}/` : prefix + name)
      .sort();
  } catch {
    // What is typed so far is not a folder.
    return [];
  }
}

async function listCandidates(text: string, spec: Spec, host: Host): Promise<readonly string[]> {
  if (spec.type === "path") return listPaths(text, spec, host);
  if (typeof spec.suggest === "function") return await spec.suggest(text);

  return spec.suggest ?? [];
}

/**
 * Text, numbers, dates, paths and lists. Cliffy's `Number` drops the keys it dislikes, so that 1.5 becomes 15, and its
 * `List` reads the separator as a pattern. With `Input`, the library reads the text as it would a flag.
 */
export async function askText(session: PromptSession): Promise<void> {
  const { question: { spec, initial, fallback }, keyboard } = session;

  // The default is only shown: as Cliffy's `default`, it would skip the validator.
  const defaultText = sanitizeLine(formatInput(fallback, spec));
  const suffix = defaultText === "" ? "" : dim(` (${defaultText})`);

  const validate = (text: string) => session.validate(text === "" ? undefined : text);

  async function suggestions(text: string): Promise<string[]> {
    const candidates = await keyboard.during(listCandidates(text, spec, keyboard.host));

    return candidates.filter((candidate) => candidate.startsWith(text));
  }

  await session.show((base) => {
    const options = { ...base, message: base.message + suffix, suggestions, validate };
    return new LineInput(options, formatInput(initial, spec), spec.caret);
  }, describeInput(spec));
}

export async function askSecret(session: PromptSession): Promise<void> {
  const { spec, initial, fallback } = session.question;

  const hasValue = (initial ?? fallback) !== undefined;
  const instructions = hasValue ? "Leave it empty to keep the current value" : undefined;

  const validate = (text: string) => session.validate(text || initial);
  await session.show((base) => new Secret({ ...base, hidden: spec.mask === "", validate }), instructions);
}

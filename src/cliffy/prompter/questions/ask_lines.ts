import type { InputOptions } from "@cliffy/prompt";
import { dim } from "@std/fmt/colors";
import type { Question } from "@toolbelt/belt";
import { sanitizeLine } from "../../text.ts";
import type { PromptSession } from "../session.ts";
import { LineInput } from "./ask_text.ts";

const END_MARK = ".";
const ESCAPED_END_MARK = "\\.";

const MAX_SHOWN_LINES = 5;
const MAX_PREVIEW_LENGTH = 30;

/** A line in which Tab is text, and in which Backspace at the start reopens the line before. */
class ParagraphInput extends LineInput {
  /** The lines so far, shared with the caller. */
  readonly #lines: string[];

  constructor(options: InputOptions, lines: string[]) {
    super(options);
    this.#lines = lines;
  }

  protected override async handleEvent(event: Parameters<LineInput["handleEvent"]>[0]): Promise<void> {
    if (event.sequence === "\t") return this.addChar("\t");

    const joinsLines = event.name === "backspace" && this.inputIndex === 0 && this.#lines.length > 0;
    if (!joinsLines) return await super.handleEvent(event);

    const previous = this.#lines.pop()!;
    this.inputValue = previous + this.inputValue;
    this.inputIndex = previous.length;
  }

  protected override body(): string {
    const shown = this.#lines.slice(-MAX_SHOWN_LINES);

    return shown.map((line) => dim(`  | ${sanitizeLine(line)}`)).join("\n");
  }
}

function describeEnding({ initial, fallback }: Question): string {
  const instructions = "End with a line of just a dot";

  const current = initial ?? fallback;
  if (!current) return instructions;

  const preview = sanitizeLine(String(current)).slice(0, MAX_PREVIEW_LENGTH);
  return `${instructions}; a dot at once keeps "${preview}"`;
}

/** Cliffy has no prompt for several lines, so this asks for one line after another. */
export async function askLines(session: PromptSession): Promise<void> {
  const { question } = session;
  const instructions = describeEnding(question);
  const lines: string[] = [];

  function validate(line: string): true | Promise<true | string> {
    if (line !== END_MARK) return true;

    return session.validate(lines.length > 0 ? lines.join("\n") : question.initial);
  }

  while (true) {
    const line = await session.show((base) => new ParagraphInput({ ...base, validate }, lines), instructions);
    if (line === END_MARK) return;

    lines.push(line === ESCAPED_END_MARK ? END_MARK : line);
  }
}

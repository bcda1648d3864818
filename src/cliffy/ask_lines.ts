import type { InputOptions } from "@cliffy/prompt";
import { dim } from "@std/fmt/colors";
import { Line } from "./ask_text.ts";
import type { Dialogue } from "./dialogue.ts";
import { harmlessLine } from "./text.ts";

/** A line in which Tab is text, and in which Backspace at the start reopens the line before. */
class Paragraph extends Line {
  readonly #lines: string[];

  constructor(options: InputOptions, lines: string[]) {
    super(options);
    this.#lines = lines;
  }

  protected override async handleEvent(event: Parameters<Line["handleEvent"]>[0]): Promise<void> {
    if (event.sequence === "\t") return this.addChar("\t");
    if (event.name !== "backspace" || this.inputIndex > 0 || this.#lines.length === 0) {
      return await super.handleEvent(event);
    }
    const before = this.#lines.pop()!;
    [this.inputValue, this.inputIndex] = [before + this.inputValue, before.length];
  }

  protected override body(): string {
    const soFar = this.#lines.slice(-5).map((line) => dim(`  | ${harmlessLine(line)}`));
    return soFar.join("\n");
  }
}

/** Cliffy has no prompt for several lines, so this asks for one line after another. */
export async function askLines(dialogue: Dialogue): Promise<void> {
  const { initial, fallback } = dialogue.question;
  const current = initial ?? fallback;
  const keeps = current ? `; a dot at once keeps "${harmlessLine(String(current)).slice(0, 30)}"` : "";
  const lines: string[] = [];
  const validate = (text: string) => text !== "." || dialogue.validate(lines.length > 0 ? lines.join("\n") : initial);
  while (true) {
    const line = await dialogue.show(
      (wiring) => new Paragraph({ ...wiring, validate }, lines),
      `End with a line of just a dot${keeps}`,
    );
    if (line === ".") return;
    lines.push(line === "\\." ? "." : line);
  }
}

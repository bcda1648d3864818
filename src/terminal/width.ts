// deno-lint-ignore-file no-control-regex
import stringWidth from "fast-string-width";

const STYLES = /(\x1b\[[\d;]*m)/g;
// Latin letters, punctuation, arrows, box drawing and the default symbols: one cell and one grapheme each.
const SIMPLE = /^[ -~\xa0-\xac\xae-\u024f\u2010-\u2027\u2030-\u205e\u2190-\u2199\u2500-\u25fc]*$/;

/** What a person sees as single characters. Simple text skips the segmenter, which is slow to start. */
export function graphemes(text: string): string[] {
  if (SIMPLE.test(text)) return text.split("");
  return Array.from(new Intl.Segmenter().segment(text), (part) => part.segment);
}

export function unstyled(line: string): string {
  return line.includes("\x1b") ? line.replace(STYLES, "") : line;
}

/** The cells that a line takes. */
export function widthOf(line: string): number {
  const bare = unstyled(line);
  return SIMPLE.test(bare) ? bare.length : stringWidth(bare);
}

export function padEnd(line: string, width: number): string {
  return line + " ".repeat(Math.max(0, width - widthOf(line)));
}

/** Cuts a line to a width, between graphemes and with its styles closed. */
export function truncate(line: string, width: number, ellipsis = ""): string {
  if (widthOf(line) <= width) return line;
  const ending = widthOf(ellipsis) <= width ? ellipsis : "";
  let room = width - widthOf(ending);
  let result = "";
  for (const part of line.split(STYLES)) {
    if (part.startsWith("\x1b")) {
      result += part;
      continue;
    }
    for (const grapheme of graphemes(part.slice(0, Math.max(0, room) * 32 + 1))) {
      room -= widthOf(grapheme);
      if (room < 0) return result + ending + (result.includes("\x1b") ? "\x1b[0m" : "");
      result += grapheme;
    }
  }
  return result;
}

/** Ends the styles that are open at the end of each row, and opens them again on the next. */
function withStylesCarried(rows: readonly string[]): string[] {
  let open = "";
  return rows.map((row, index) => {
    const reopened = open + row;
    open = (reopened.match(STYLES) ?? []).reduce((all, code) => /^\x1b\[0?m$/.test(code) ? "" : all + code, "");
    return open && index < rows.length - 1 ? `${reopened}\x1b[0m` : reopened;
  });
}

// The wrapping packages start an Intl.Segmenter when imported, which costs a third of Deno's whole start-up.
function breakLine(line: string, width: number): string[] {
  const rows = [""];
  let used = 0;
  const add = (text: string, gap: string, cells: number) => {
    const fits = used === 0 || cells === 0 || used + gap.length + cells <= width;
    if (!fits) {
      rows.push("");
      used = 0;
    }
    const lead = used === 0 || cells === 0 ? "" : gap;
    rows[rows.length - 1] += lead + text;
    used += lead.length + cells;
  };
  for (const [, gap, word] of line.matchAll(/( *)([^ ]+)/g)) {
    if (widthOf(word) <= width) add(word, gap, widthOf(word));
    else {
      const pieces = word.split(STYLES).flatMap((part) => part.startsWith("\x1b") ? [part] : graphemes(part));
      const first = pieces.findIndex((piece) => widthOf(piece) > 0);
      pieces.forEach((piece, index) => add(piece, index === first ? gap : "", widthOf(piece)));
    }
  }
  return withStylesCarried(rows);
}

/** Breaks text into lines of at most a width, at spaces where it can. */
export function wrap(text: string, width: number): string[] {
  return text.split("\n").flatMap((line) => {
    if (widthOf(line) <= width) return [line];
    const indent = " ".repeat(Math.min(line.search(/\S|$/), width >> 1));
    return breakLine(line, Math.max(2, width - indent.length)).map((part) => indent + part);
  });
}

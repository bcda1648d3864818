// A text that was read, and places in it.

/** A decoded file, or stdin. */
export interface SourceFile {
  /** For messages. */
  readonly name: string;
  readonly path: string;
  readonly text: string;
  /** Messages may quote its lines. Files of values are not quoted, since they may hold secrets. */
  readonly quotable?: boolean;
  /** Collects the problems that reading can go on from. Without it they are thrown. */
  readonly problems?: Problem[];
  /** For an object from a program, which has no lines to name: the key path of each part of `text`, in order. */
  readonly keyPaths?: readonly KeyPath[];
  /** Where the lines of a text start, once that has been needed. */
  lineIndex?: { readonly text: string; readonly starts: readonly number[] };
}

export interface KeyPath {
  readonly offset: number;
  /** Such as `commands.build.steps[0]`. Empty for the whole object. */
  readonly path: string;
}

export interface SourceLocation {
  readonly source: SourceFile;
  readonly offset: number;
}

/** An error or a warning about a place in a file. */
export interface Problem {
  readonly at: SourceLocation;
  readonly message: string;
  readonly hint?: string;
}

/** A line of a file, and a column in it. Both count from 1. */
interface Line {
  readonly number: number;
  readonly column: number;
  readonly text: string;
}

/** Every value of a file is given its line, so the lines are indexed once. */
function lineStarts(source: SourceFile): readonly number[] {
  const { text } = source;

  // A copy of a source carries the index along, and may have another text.
  if (source.lineIndex?.text !== text) {
    const afterLineEnds = Array.from(text.matchAll(/\n/g), ({ index }) => index + 1);
    source.lineIndex = { text, starts: [0, ...afterLineEnds] };
  }

  return source.lineIndex.starts;
}

/** The index of the last of some ascending numbers that is not above a value. */
function lastAtMost(numbers: readonly number[], value: number): number {
  let low = 0;
  let high = numbers.length - 1;

  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (numbers[middle] <= value) low = middle;
    else high = middle - 1;
  }

  return low;
}

export function lineAt({ source, offset }: SourceLocation): Line {
  const starts = lineStarts(source);
  const index = lastAtMost(starts, offset);

  const start = starts[index];
  const isLast = index === starts.length - 1;
  const end = isLast ? source.text.length : starts[index + 1] - 1;

  return { number: index + 1, column: offset - start + 1, text: source.text.slice(start, end) };
}

/** `file:line:column`; the key path in an object; or just the name where there is no text. */
export function describeLocation(location: SourceLocation): string {
  const { name, text, keyPaths } = location.source;
  if (text === "") return name;
  if (keyPaths) return keyPaths.findLast(({ offset }) => offset <= location.offset)?.path || name;

  const { number, column } = lineAt(location);
  return `${name}:${number}:${column}`;
}

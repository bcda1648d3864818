// The choices of `belt ask` that come from stdin. One that is not UTF-8 is shown escaped, and printed as it came.
import type { Item } from "../../options/choices.ts";
import { splitLabel } from "../../options/parse/label.ts";
import { encodeText, hasStrayBytes, splitAtStrayBytes } from "../../files/stray_bytes.ts";
import type { Host } from "../../platform/host.ts";
import { stripSequences } from "../../terminal/sanitize.ts";
import { type FieldFormat, labelFromFields } from "./fields.ts";
import { StdinRecords } from "./stdin_records.ts";

/** What an argument has in place of its bytes that are not UTF-8. */
const REPLACEMENT_CHARACTER = "\ufffd";
const ESCAPE_START = "\\x";

export interface PipeFormat extends FieldFormat {
  /** `false` keeps the spaces round a line. */
  readonly trim?: boolean;
  readonly read0?: boolean;
  readonly labelDelimiter?: string;
}

export class PipedChoices {
  /** Whether some choice has had the label delimiter. */
  hasLabels = false;
  readonly #format: PipeFormat;
  readonly #stdin: StdinRecords;
  /** The names of the values that have an escape in them, written or made. Only those can be the same. */
  readonly #nameByValue = new Map<string, string>();
  readonly #valueByName = new Map<string, string>();

  constructor(host: Host, format: PipeFormat) {
    this.#format = format;
    this.#stdin = new StdinRecords(host);
  }

  /** Whether a read is waiting for the producer. */
  get isReading(): boolean {
    return this.#stdin.isReading;
  }

  /** The choices, as many at a time as have come. */
  async *batches(): AsyncGenerator<Item[]> {
    for await (const records of this.#format.read0 ? this.#stdin.items() : this.#stdin.lines(this.#format.trim)) {
      yield this.#nameOddValues(records.map((record) => this.#toItem(record)));
    }
  }

  discardRest(): Promise<void> {
    return this.#stdin.discardRest();
  }

  /** A choice's value as it came, with any stray bytes. */
  originalOf(name: string): string {
    return this.#valueByName.get(name) ?? name;
  }

  /** The choice, or choices, that a `--default` or `--initial` means. It may have been cut from the same output. */
  toChoice(given: unknown): unknown {
    if (Array.isArray(given)) return given.map((item) => this.toChoice(item));
    if (typeof given !== "string") return given;

    const text = this.#format.read0 ? given : stripSequences(given);
    if (!mayHaveLostBytes(text)) return text;

    // It names a value that is not UTF-8 only if no other looks the same.
    const decoder = new TextDecoder();
    const lookalikes = [...this.#nameByValue].filter(([value]) => decoder.decode(encodeText(value)) === text);
    return lookalikes.length === 1 ? lookalikes[0][1] : text;
  }

  #toItem(record: string): Item {
    const { read0, labelDelimiter, fields, trim } = this.#format;
    if (fields) return { value: record, label: labelFromFields(stripSequences(record), this.#format) };
    if (!labelDelimiter) return { value: record, label: read0 ? stripSequences(record) : record };

    this.hasLabels ||= record.includes(labelDelimiter);
    const [label, value] = splitLabel(record, labelDelimiter);

    const keepsSpaces = read0 || trim === false;
    return keepsSpaces ? { value, label: stripSequences(label) } : { value: value.trim(), label: label.trim() };
  }

  /** Gives each value that is not UTF-8 a name that can be shown and typed, and that no other value has. */
  #nameOddValues(items: Item[]): Item[] {
    const oddItems = items.filter(isOdd);
    if (oddItems.length === 0) return items;

    // Text that merely looks escaped keeps its own name if it can.
    const values = oddItems.map(({ value }) => String(value));
    for (const value of values) if (!hasStrayBytes(value)) this.#name(value);

    return items.map((item) => {
      if (!isOdd(item)) return item;

      const name = this.#name(String(item.value));
      return { value: name, label: item.label === item.value ? name : escapeStrayBytes(item.label) };
    });
  }

  #name(value: string): string {
    const known = this.#nameByValue.get(value);
    if (known !== undefined) return known;

    const escaped = escapeStrayBytes(value);
    let name = escaped;
    for (let number = 2; this.#valueByName.has(name); number++) name = `${escaped} (${number})`;

    this.#nameByValue.set(value, name);
    this.#valueByName.set(name, value);
    return name;
  }
}

/** Whether a `--default` or `--initial` can be understood only beside all the choices. */
export function mayHaveLostBytes(given: unknown): boolean {
  return String(given).includes(REPLACEMENT_CHARACTER);
}

function isOdd({ value, label }: Item): boolean {
  const text = String(value);
  if (text.includes(ESCAPE_START) || text.includes(REPLACEMENT_CHARACTER)) return true;

  return hasStrayBytes(text) || (label !== text && hasStrayBytes(label));
}

/** Writes each byte that is not UTF-8 like `\xE9`. */
function escapeStrayBytes(text: string): string {
  const escape = (part: string | number) => typeof part === "number" ? `\\x${part.toString(16).toUpperCase()}` : part;

  return splitAtStrayBytes(text).map(escape).join("");
}

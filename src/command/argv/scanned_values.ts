import { longFlag } from "../../options/names.ts";
import { splitList } from "../../options/parse/list.ts";
import type { Field } from "../../options/spec.ts";
import { isPlural, spellValue, typeDefinition } from "../../options/types/mod.ts";
import type { GivenValue } from "../../resolve/sources/mod.ts";

function takesMany({ spec }: Field): boolean {
  return isPlural(spec);
}

/** The raw values that a scan has found for flags and positionals. */
export class ScannedValues {
  readonly given: Map<Field, GivenValue> = new Map();
  /** The plain words so far. They go to the positionals at the end, since a later flag may fill one of those. */
  readonly words: string[] = [];
  readonly #positionals: readonly Field[];

  constructor(positionals: readonly Field[]) {
    this.#positionals = positionals;
  }

  /** Records a value. A list or a count grows with each use of its flag. For other options the last use wins. */
  give(field: Field, value: unknown, from: string): void {
    this.given.set(field, { raw: this.#combine(field, value), origin: "flag", from });
  }

  /** Records the value of a bare flag. A list's is added to the items so far, and is not split. */
  giveImplicit(field: Field, from: string): void {
    const { implicit } = field.spec;
    if (!takesMany(field) || typeof implicit === "string") return this.give(field, implicit, from);

    const earlier = (this.given.get(field)?.raw ?? []) as unknown[];
    this.give(field, earlier.concat(spellValue(field.spec, implicit)), from);
  }

  /** The positionals that no flag has filled. */
  openPositionals(): Field[] {
    return this.#positionals.filter((field) => !this.given.has(field));
  }

  /** Whether some positional could take one more plain word. */
  wantsWord(): boolean {
    const open = this.openPositionals();

    return this.words.length < open.length || open.some(takesMany);
  }

  /** Hands the words, and then some more, to the positionals in order. Gives those that are left over. */
  fillPositionals(moreWords: readonly string[] = []): string[] {
    const open = this.openPositionals();
    const variadic = open.find(takesMany);

    const extra: string[] = [];
    for (const [index, word] of this.words.concat(moreWords).entries()) {
      const field = open[index] ?? variadic;
      if (field) this.give(field, word, `<${longFlag(field) ?? field.name}>`);
      else extra.push(word);
    }

    return extra;
  }

  /** `true` stands for a switch that is given with no value. */
  #combine(field: Field, value: unknown): unknown {
    const { countUse } = typeDefinition(field.spec);
    if (countUse && value === true) return countUse(this.given.get(field)?.raw);

    const addsItems = isPlural(field.spec) && typeof value === "string";
    return addsItems ? this.#appendItems(field, value) : value;
  }

  #appendItems(field: Field, text: string): unknown[] {
    const { separator } = field.spec;
    const items = separator ? splitList(text, separator) : [text];

    // In place, since a copy for each of many thousand arguments would be slow.
    const list = (this.given.get(field)?.raw ?? []) as unknown[];
    for (const item of items) list.push(item);

    return list;
  }
}

// Takes a group of short flags apart, such as `-vn5`.
import { phrase } from "../../core/wording/phrase.ts";
import type { Field } from "../../options/spec.ts";
import { isSwitch } from "../../options/types/mod.ts";
import { hasImplicitValue, isGreedy } from "./flag_form.ts";
import type { FlagTable } from "./flag_table.ts";

interface ShortFlag {
  readonly field: Field;
  readonly letter: string;
}

/** No letter counts unless all are known, so that -hello is an error and not -h. */
type Cluster =
  | { readonly kind: "flags"; readonly bare: ShortFlag[]; readonly last: ShortFlag; readonly attached?: string }
  | { readonly kind: "unknown"; readonly letter: string; readonly isFirst: boolean; readonly hint?: string };

const STARTS_WITH_DIGIT = /^\d/;

/** Whether the text after a flag's letter is more flags, and not its value. */
function isFollowedByFlags(table: FlagTable, { spec }: Field, tail: string): boolean {
  if (tail === "" || tail.startsWith("=")) return false;
  if (!hasImplicitValue(spec) || isGreedy(spec)) return isSwitch(spec);

  // The 4 of -j4 can only be a value.
  return !STARTS_WITH_DIGIT.test(tail) || table.short.has(tail[0]);
}

/** For `-cnever`, where `-c=never` was meant. */
function hintForImplicit(bare: readonly ShortFlag[]): string | undefined {
  const flag = bare.find(({ field }) => hasImplicitValue(field.spec));

  return flag && phrase("implicitValueHint", { flag: `-${flag.letter}` });
}

export function readCluster(table: FlagTable, arg: string): Cluster {
  const letters = [...arg.slice(1)];
  const bare: ShortFlag[] = [];

  // The last letter has no tail, so the loop ends there at the latest.
  for (let index = 0;; index++) {
    const letter = letters[index];
    const field = table.short.get(letter);
    if (!field) return { kind: "unknown", letter, isFirst: index === 0, hint: hintForImplicit(bare) };

    const tail = letters.slice(index + 1).join("");
    if (!isFollowedByFlags(table, field, tail)) {
      const attached = tail === "" ? undefined : tail.replace(/^=/, "");
      return { kind: "flags", bare, last: { field, letter }, attached };
    }

    bare.push({ field, letter });
  }
}

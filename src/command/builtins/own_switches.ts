// A command's own boolean or count can take the name of a built-in flag, such as --yes. The run then follows that option.
import { asBoolean } from "../../options/parse/boolean.ts";
import type { Field } from "../../options/spec.ts";
import { isCounted } from "../../options/types/mod.ts";
import { collectGiven } from "../../resolve/given.ts";
import type { ResolvedValues } from "../../resolve/history.ts";
import { addImplied } from "../../resolve/implied.ts";
import { type GivenValue, SOURCES, type ValueSource } from "../../resolve/sources/mod.ts";
import { findSwitch } from "../fields.ts";
import type { CommandNode } from "../tree.ts";
import type { BuiltinValues, OwnSwitches } from "./builtin_flag.ts";
import { allBuiltins } from "./mod.ts";

type KnownValue = Pick<GivenValue, "raw" | "origin">;

function createSwitches(node: CommandNode, lookUp: (field: Field) => KnownValue | undefined): OwnSwitches {
  function findMatch(long: string, expected: boolean): KnownValue | undefined {
    const field = findSwitch(node.fields, long);
    if (!field) return undefined;

    const known = lookUp(field);
    if (known?.raw === undefined) return undefined;

    const isCountedUp = isCounted(field.spec) && Number(known.raw) > 0;
    const isOn = isCountedUp ? true : asBoolean(known.raw);
    return isOn === expected ? known : undefined;
  }

  return {
    node,
    holds: (long, expected) => findMatch(long, expected) !== undefined,
    wasGiven(long, expected) {
      const match = findMatch(long, expected);

      return match !== undefined && SOURCES[match.origin].isSupplied;
    },
  };
}

/** A command's own switches before any question, going by the sources alone. */
export function givenSwitches(node: CommandNode, sources: readonly ValueSource[]): OwnSwitches {
  const lookUp = (field: Field) => sources.map((source) => source(field)).find(Boolean);
  if (!node.fields.some(({ spec }) => spec.implies)) return createSwitches(node, lookUp);

  const given = addImplied(node.fields, collectGiven(node.fields, sources));
  return createSwitches(node, ({ name }) => given.get(name));
}

/** A command's own switches once their values are resolved. */
export function resolvedSwitches(node: CommandNode, { history }: ResolvedValues): OwnSwitches {
  return createSwitches(node, ({ name }) => {
    const entry = history.find(({ field }) => field.name === name);
    if (!entry) return undefined;

    return { raw: entry.accepted.input ?? entry.accepted.value, origin: entry.origin };
  });
}

/** Adds the built-in flags that a command's own switches turn on. None is ever turned off. */
export function applyOwnSwitches(builtins: BuiltinValues, own: OwnSwitches): BuiltinValues {
  const turnedOn = allBuiltins().filter(({ flag }) => flag.isTurnedOnBy?.(own));

  return { ...builtins, ...Object.fromEntries(turnedOn.map(({ name }) => [name, true])) };
}

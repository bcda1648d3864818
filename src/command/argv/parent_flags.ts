import { type Field, longFlag } from "../../options/spec.ts";
import { isBuiltinFlag } from "../builtins/mod.ts";
import type { CommandNode, Program } from "../tree.ts";
import { FlagTable, type Scan, type Stretch } from "./flags.ts";

/** A command on the way to the one that runs. The arguments before `end` were written for it. */
export interface Parent extends Stretch {
  readonly place: CommandNode;
}

/** The subcommand's field that takes the value of a parent's flag. Without one, the value stays behind. */
function heirOf(field: Field, place: CommandNode, table: FlagTable): Field | undefined {
  const long = longFlag(field);
  const isSwitch = field.spec.type === "boolean";
  const readsAlike = (other: Field | undefined) => other && (other.spec.type === "boolean") === isSwitch;

  // Every command has a flag of this name, built in or its own, and a --dry-run must reach it.
  const sameFlag = long !== undefined && isBuiltinFlag(long) ? table.long.get(long) : undefined;
  if (readsAlike(sameFlag)) return sameFlag;
  if (field.spec.inherit === false || field.spec.positional) return undefined;

  const namesake = place.fields.find(({ name }) => name === field.name);
  return readsAlike(namesake) ? namesake : undefined;
}

/** The flags before a subcommand's name: the parent's, and the subcommand's where the parent leaves them free. */
export function stretchOf(parent: Parent, place: CommandNode, table: FlagTable): Stretch {
  const isOwn = (field?: Field) => field !== undefined && parent.place.fields.includes(field);
  const merged = new FlagTable([]);

  for (const [long, field] of table.long) {
    if (!isOwn(parent.table.find(long)?.field)) merged.long.set(long, field);
  }
  for (const [long, field] of parent.table.long) {
    if (isOwn(field)) merged.long.set(long, heirOf(field, place, table) ?? field);
  }

  for (const [short, field] of table.short) merged.short.set(short, field);
  for (const [short, field] of parent.table.short) {
    const heir = heirOf(field, place, table);
    if (heir || isOwn(field)) merged.short.set(short, heir ?? field);
  }

  return { table: merged, end: parent.end };
}

/** A warning for each flag of a parent that was given and does not reach the command. */
export function flagsLeftBehind(
  program: Program,
  parents: readonly Parent[],
  place: CommandNode,
  scan: Scan,
): string[] {
  const nameOf = ({ path }: CommandNode) => [program.name, ...path].join(" ");

  return [...scan.given].flatMap(([field, { from }]) => {
    const owner = parents.find((parent) => parent.place.fields.includes(field));
    if (!owner || place.fields.includes(field)) return [];

    return `${from} is not used: it is an option of "${nameOf(owner.place)}" that "${nameOf(place)}" does not inherit`;
  });
}

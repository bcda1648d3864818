// A flag in front of a subcommand's name is first the parent's, even where the subcommand uses the same letter.
import { longFlags } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { isSwitch } from "../../options/types/mod.ts";
import { asBuiltin } from "../builtins/builtin_flag.ts";
import { isBuiltinFlag } from "../builtins/mod.ts";
import { type CommandNode, fullName, type Program } from "../tree.ts";
import { hasImplicitValue, isGreedy, isVariadic } from "./flag_form.ts";
import { FlagTable } from "./flag_table.ts";
import type { FlagScope, Scan } from "./scanner.ts";

/** A command with its flags, built-in ones included. */
export interface CommandFlags {
  readonly node: CommandNode;
  readonly table: FlagTable;
}

/** A command on the way to the one that runs. The arguments before `end` were written for it. */
export interface Parent extends CommandFlags, FlagScope {}

/** Whether a subcommand's field would take the same words after its flag as the parent's did. */
function readsAlike({ spec: parent }: Field, { spec: child }: Field): boolean {
  if (isVariadic(parent) && !isVariadic(child)) return false;
  if (isGreedy(parent) && !isGreedy(child)) return false;

  return isSwitch(parent) === isSwitch(child) && hasImplicitValue(parent) === hasImplicitValue(child);
}

/** The subcommand's field that takes the value of a parent's flag. Without one, the value stays behind. */
function findReceiver(field: Field, child: CommandFlags): Field | undefined {
  // A subcommand may have another name for a built-in flag.
  const builtin = asBuiltin(field);
  const sameBuiltin = builtin && [...child.table.long.values()].find((other) => asBuiltin(other) === builtin);
  if (sameBuiltin) return sameBuiltin;

  // Every command has a flag of a built-in name, built in or its own, and a --dry-run must reach it.
  for (const long of longFlags(field).filter(isBuiltinFlag)) {
    const sameFlag = child.table.long.get(long);
    if (sameFlag && readsAlike(field, sameFlag)) return sameFlag;
  }

  if (field.spec.inherit === false || field.spec.positional) return undefined;

  const sameName = child.node.fields.find(({ name }) => name === field.name);
  return sameName && readsAlike(field, sameName) ? sameName : undefined;
}

function addRenamedBuiltin(table: FlagTable, long: string, receiver: Field | undefined): void {
  if (receiver && asBuiltin(receiver)) table.long.set(long, receiver);
}

/** The flags before a subcommand's name: the parent's, and the subcommand's where the parent leaves them free. */
export function parentScope(parent: Parent, child: CommandFlags): FlagScope {
  const isParentOption = (field?: Field) => field !== undefined && parent.node.fields.includes(field);
  const table = new FlagTable([]);

  for (const [long, field] of child.table.long) {
    const isTaken = isParentOption(parent.table.find(long)?.field);
    if (!isTaken) table.long.set(long, field);
  }
  for (const [long, field] of parent.table.long) {
    if (isParentOption(field)) table.long.set(long, findReceiver(field, child) ?? field);
    else if (!table.long.has(long)) addRenamedBuiltin(table, long, findReceiver(field, child));
  }

  for (const [short, field] of child.table.short) table.short.set(short, field);
  for (const [short, field] of parent.table.short) {
    const receiver = findReceiver(field, child);
    if (receiver) table.short.set(short, receiver);
    else if (isParentOption(field)) table.short.set(short, field);
  }

  return { table, end: parent.end };
}

/** A warning for each flag of a parent that was given and does not reach the command. */
export function uninheritedFlagWarnings(
  program: Program,
  parents: readonly Parent[],
  node: CommandNode,
  scan: Scan,
): string[] {
  const warnings: string[] = [];
  for (const [field, { from }] of scan.given) {
    const owner = parents.find((parent) => parent.node.fields.includes(field));
    if (!owner || node.fields.includes(field)) continue;

    const ownerName = fullName(program, owner.node.path);
    const name = fullName(program, node.path);
    warnings.push(`${from} is not used: it is an option of "${ownerName}" that "${name}" does not inherit`);
  }

  return warnings;
}

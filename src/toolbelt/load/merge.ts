// Merging an included file into the command that includes it.
import { isNull, type ListNode, type MapNode, type Node } from "../../files/formats/document.ts";
import { describeLocation, type Problem } from "../../files/source.ts";

/** What the keys of a map are: those of a command, the names of subcommands, or other names that the author chose. */
type MapKind = "command" | "commands" | "names";

/** The keys of a command under which several files may each add names. */
const NAME_MAP_KEYS = ["vars", "options", "env"];

/** The keys of a command under which several files may each add items. */
const LIST_KEYS = ["checks", "before", "after"];

/** The kind of the map under a key, if two files may both add to it. */
function mergeableKind(parent: MapKind, key: string): MapKind | undefined {
  if (parent === "commands") return "command";
  if (parent === "names") return undefined;
  if (key === "commands") return "commands";

  return NAME_MAP_KEYS.includes(key) ? "names" : undefined;
}

/** Two includes may both bring in a third file. Its nodes then arrive twice, which is no conflict. */
function isSameNode(first: Node, second: Node): boolean {
  return first.source.path === second.source.path && first.offset === second.offset;
}

function mergeLists(own: ListNode, included: ListNode): ListNode {
  const added = included.items.filter((item) => !own.items.some((existing) => isSameNode(item, existing)));

  return { ...own, items: [...own.items, ...added] };
}

function mergeMaps(own: MapNode, included: MapNode, kind: MapKind, problems: Problem[]): MapNode {
  const entries = new Map(own.entries);

  for (const [name, added] of included.entries) {
    const existing = entries.get(name);
    if (!existing || isNull(existing.value)) {
      entries.set(name, added);
      continue;
    }

    const innerKind = mergeableKind(kind, name);
    if (innerKind && isNull(added.value)) continue;

    const isMergeableList = kind === "command" && LIST_KEYS.includes(name);
    if (innerKind && existing.value.kind === "map" && added.value.kind === "map") {
      entries.set(name, { key: added.key, value: mergeMaps(existing.value, added.value, innerKind, problems) });
    } else if (isMergeableList && existing.value.kind === "list" && added.value.kind === "list") {
      entries.set(name, { key: added.key, value: mergeLists(existing.value, added.value) });
    } else if (!isSameNode(existing.value, added.value)) {
      const message = `"${name}" is defined at ${describeLocation(existing.key)} too`;
      problems.push({ at: added.key, message, hint: "Remove or rename one." });
    }
  }

  return { ...own, entries };
}

/** Named things add up. Anything else that both define is a mistake, and the command keeps its own. */
export function mergeIntoCommand(command: MapNode, included: MapNode, problems: Problem[]): MapNode {
  return mergeMaps(command, included, "command", problems);
}

// Following `include`, so that the later stages see one tree. A wrong kind of node is left for the schema to report.
import type { MapNode, Node, Scalar } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import type { FileReader } from "./file_reader.ts";
import { mergeIntoCommand } from "./merge.ts";

/** The keys of an included file that are about that file, and not about the command that it adds to. */
const PER_FILE_KEYS = ["include", "$schema", "format"];

interface Expansion {
  readonly reader: FileReader;
  readonly problems: Problem[];
  /** The paths of the files that led here, for finding cycles. */
  readonly chain: readonly string[];
}

function includedNames(command: MapNode): Scalar[] {
  const include = command.entries.get("include")?.value;
  if (!include) return [];

  const items = include.kind === "list" ? include.items : [include];
  return items.filter((item): item is Scalar => item.kind === "scalar" && !item.isNull);
}

/** Most commands have nothing to expand, and a large file loads sooner when they are passed over. */
function mayIncludeFiles(command: Node): command is MapNode {
  return command.kind === "map" && (command.entries.has("include") || command.entries.has("commands"));
}

/** Gives a copy of the command, which the caller may change. */
async function expandSubcommands(command: MapNode, expansion: Expansion): Promise<MapNode> {
  const copy = { ...command, entries: new Map(command.entries) };
  const commands = command.entries.get("commands");
  if (commands?.value.kind !== "map") return copy;

  const subcommands = new Map(commands.value.entries);
  for (const [name, { key, value }] of subcommands) {
    if (mayIncludeFiles(value)) subcommands.set(name, { key, value: await expandCommand(value, expansion) });
  }

  copy.entries.set("commands", { key: commands.key, value: { ...commands.value, entries: subcommands } });
  return copy;
}

async function expandCommand(command: MapNode, expansion: Expansion): Promise<MapNode> {
  const { reader, problems, chain } = expansion;
  let expanded = await expandSubcommands(command, expansion);

  for (const name of includedNames(command)) {
    const file = await reader.readIncluded(name, chain);
    if (!file) continue;

    const included = await expandCommand(file, { ...expansion, chain: [...chain, file.source.path] });
    for (const key of PER_FILE_KEYS) included.entries.delete(key);

    expanded = mergeIntoCommand(expanded, included, problems);
  }

  return expanded;
}

/** A file's tree, with all that its commands include merged in. */
export function expandIncludes(file: MapNode, reader: FileReader, problems: Problem[]): Promise<MapNode> {
  return expandCommand(file, { reader, problems, chain: [file.source.path] });
}

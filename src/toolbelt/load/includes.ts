// Following `include` and `project`, so that the later stages see one tree. A wrong kind of node is left for the schema to report.
import type { MapNode, Node, Scalar } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import { asBoolean } from "../../options/parse/boolean.ts";
import type { FileReader } from "./file_reader.ts";
import { mergeIntoCommand } from "./merge.ts";

/** The keys of an included file that are about that file, and not about the command that it adds to. */
const PER_FILE_KEYS = ["include", "$schema", "format"];

/** The keys of a command under which other files may be named. */
const EXPANDED_KEYS = ["include", "project", "commands"];

interface Expansion {
  readonly reader: FileReader;
  readonly problems: Problem[];
  /** The paths of the files that led here, for finding cycles. */
  readonly chain: readonly string[];
}

interface Include {
  readonly name: Scalar;
  readonly isOptional: boolean;
}

function isText(node: Node | undefined): node is Scalar {
  return node?.kind === "scalar" && !node.isNull;
}

function readInclude(item: Node): Include[] {
  if (isText(item)) return [{ name: item, isOptional: false }];
  if (item.kind !== "map") return [];

  const name = item.entries.get("file")?.value;
  const optional = item.entries.get("optional")?.value;
  const isOptional = isText(optional) && asBoolean(optional.text) === true;

  return isText(name) ? [{ name, isOptional }] : [];
}

function listIncludes(command: MapNode): Include[] {
  const include = command.entries.get("include")?.value;
  if (!include) return [];

  const items = include.kind === "list" ? include.items : [include];
  return items.flatMap(readInclude);
}

/** Most commands have nothing to expand, and a large file loads sooner when they are skipped. */
function mayIncludeFiles(command: Node): command is MapNode {
  return command.kind === "map" && EXPANDED_KEYS.some((key) => command.entries.has(key));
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

/** Puts the tree of a project's file in the place of its name. It changes `command`. */
async function expandProject(command: MapNode, expansion: Expansion): Promise<void> {
  const { reader, chain } = expansion;
  const project = command.entries.get("project");
  if (!project) return;

  command.entries.delete("project");
  if (!isText(project.value)) {
    return reader.refuse({ at: project.value, message: "expected a folder or a file, such as apps/web" });
  }

  const { readProjectFile } = await import("./project_file.ts");
  const file = await readProjectFile(project.value, reader, chain);
  if (!file) return;

  const tree = await expandCommand(file, { ...expansion, chain: [...chain, file.source.path] });
  command.entries.set("project", { key: project.key, value: tree });
}

async function expandCommand(command: MapNode, expansion: Expansion): Promise<MapNode> {
  const { reader, problems, chain } = expansion;
  let expanded = await expandSubcommands(command, expansion);
  await expandProject(expanded, expansion);

  for (const { name, isOptional } of listIncludes(command)) {
    if (isOptional && reader.isAbsent(name)) continue;
    if (isOptional) reader.optionalIncludes.push(name);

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

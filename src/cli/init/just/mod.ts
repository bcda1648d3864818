// Imports a justfile, with its imports and modules.
import { groupBy } from "../../../core/portable.ts";
import { dirname, displayPath } from "../../../files/paths.ts";
import type { ImportedCommand, ImportedFile } from "../importer.ts";
import type { Project } from "../project.ts";
import { toSignature } from "./parameters.ts";
import { type Item, parseJustfile } from "./parser.ts";

type ItemOf<Kind> = Extract<Item, { kind: Kind }>;

interface Module {
  /** The names that lead to it from the top. */
  readonly path: readonly string[];
  /** The files that are being read, from the top down to its own. */
  readonly files: readonly string[];
}

const JUSTFILE_NAME = /^\.?justfile$/i;
const PLATFORMS = ["android", "dragonfly", "freebsd", "linux", "macos", "netbsd", "openbsd", "unix", "windows"];

export function importJustfile(project: Project): ImportedFile[] {
  const path = findJustfile(project, ".");
  if (!path) return [];

  const file = displayPath(project.host, path);
  const privateNames: string[] = [];
  const commands = importModule(project, { path: [], files: [path] }, privateNames);
  project.leaveOut(file, "private recipes", privateNames);

  return [{ file, noun: "recipe", commands }];
}

function findJustfile(project: Project, folder: string): string | undefined {
  return project.pickFile(folder, project.listFiles(folder).filter((name) => JUSTFILE_NAME.test(name)));
}

/** `privateNames` gains what is left out. */
function importModule(project: Project, module: Module, privateNames: string[]): ImportedCommand[] {
  const items = readWithImports(project, module.files.at(-1)!, new Set());
  const commands = new Map<string, ImportedCommand>();
  const publicNames: string[] = [];

  for (const item of pickDefinitions(project, items)) {
    const command = item.kind === "recipe" ? toCommand(item, module) : toGroup(project, item, module, privateNames);
    if (!command) continue;

    commands.set(item.name, command);
    if (isPrivate(item)) privateNames.push([...module.path, item.name].join("::"));
    else publicNames.push(item.name);
  }

  const listed = new Map(publicNames.map((name) => [name, commands.get(name)!]));
  for (const alias of items.filter((item) => item.kind === "alias")) {
    if (isPrivate(alias)) privateNames.push([...module.path, alias.name].join("::"));
    else addAlias(project, alias, commands, listed);
  }

  return [...listed.values()];
}

/** The items of a file, and then those of its imports. As in just, a file is read once however often it is named. */
function readWithImports(project: Project, path: string, seen: Set<string>): Item[] {
  if (seen.has(path)) return [];
  seen.add(path);

  const source = project.read(path);
  if (!source) return [];

  const own = parseJustfile(source);
  let items = own;
  for (const item of own) {
    if (item.kind === "unreadable") project.warnAt(item.at, "this is not understood, so it is not imported");
    if (item.kind !== "import") continue;

    const imported = item.path && project.resolve(dirname(path), item.path);
    if (imported && project.hasFile(imported)) items = items.concat(readWithImports(project, imported, seen));
    else if (!item.isOptional || !imported) project.warnAt(item.at, "this file is not found, so it is not imported");
  }

  return items;
}

/** One recipe or module for each name. A recipe only for other platforms is kept, since the toolbelt is shared. */
function pickDefinitions(project: Project, items: readonly Item[]): ItemOf<"recipe" | "module">[] {
  const definitions = items.filter((item) => item.kind === "recipe" || item.kind === "module");

  return Array.from(groupBy(definitions, ({ name }) => name).values(), (all) => {
    const enabled = all.filter((item) => isEnabled(item, project.host.os));
    const candidates = enabled.length > 0 ? enabled : all;

    // A file overrides its imports, and within a file the last one counts.
    const picked = candidates.findLast(({ at }) => at.source === candidates[0].at.source)!;

    const otherPlatforms = all.filter((item) => !enabled.includes(item));
    if (otherPlatforms.some((item) => countParameters(item) !== countParameters(picked))) {
      project.warnAt(picked.at, `"${picked.name}" has other parameters on another platform; these are imported`);
    }

    return picked;
  });
}

function countParameters(item: Item): number {
  return item.kind === "recipe" ? item.parameters.length : 0;
}

function isEnabled({ attributes }: Item, os: string): boolean {
  const platforms = attributes.map(({ name }) => name).filter((name) => PLATFORMS.includes(name));
  if (platforms.length === 0) return true;
  if (platforms.includes("unix") && os !== "windows") return true;

  return platforms.includes(os === "darwin" ? "macos" : os);
}

function isPrivate({ name, attributes }: ItemOf<"recipe" | "module" | "alias">): boolean {
  return name.startsWith("_") || attributes.some((attribute) => attribute.name === "private");
}

/** A `[doc]` takes the place of the comment, also when it is empty. */
function describe({ attributes, comment }: Item): Pick<ImportedCommand, "description" | "group"> {
  const doc = attributes.find(({ name }) => name === "doc");
  const group = attributes.find(({ name }) => name === "group");

  return { description: doc ? doc.value : comment, group: group?.value };
}

function toCommand(recipe: ItemOf<"recipe">, module: Module): ImportedCommand {
  const { name } = recipe;
  const { options, args, takesRest } = toSignature(recipe.parameters, recipe.attributes);

  return { name, ...describe(recipe), options, takesRest, run: ["just", ...module.path, name, ...args] };
}

function toGroup(
  project: Project,
  item: ItemOf<"module">,
  parent: Module,
  privateNames: string[],
): ImportedCommand | undefined {
  const file = findModuleFile(project, item);
  if (!file) {
    if (!item.isOptional) project.warnAt(item.at, `the module "${item.name}" is not found, so it is not imported`);
    return undefined;
  }
  if (parent.files.includes(file)) {
    project.warnAt(item.at, `the module "${item.name}" holds itself, so it is not imported`);
    return undefined;
  }

  const module = { path: [...parent.path, item.name], files: [...parent.files, file] };
  const commands = importModule(project, module, privateNames);

  return commands.length > 0 ? { name: item.name, ...describe(item), commands } : undefined;
}

function findModuleFile(project: Project, { name, path, at }: ItemOf<"module">): string | undefined {
  const base = project.resolve(dirname(at.source.path), path ?? name);
  const candidates = [path === undefined ? `${base}.just` : base, `${base}/mod.just`];

  return candidates.find((candidate) => project.hasFile(candidate)) ?? findJustfile(project, base);
}

/** An alias of a private recipe, or of one in a module, has no sibling to stand for. It becomes a command itself. */
function addAlias(
  project: Project,
  { name, target, at }: ItemOf<"alias">,
  all: ReadonlyMap<string, ImportedCommand>,
  listed: Map<string, ImportedCommand>,
): void {
  const [first, ...rest] = target;

  const sibling = listed.get(first);
  if (sibling && rest.length === 0) {
    listed.set(first, { ...sibling, aliases: [...sibling.aliases ?? [], name] });
    return;
  }

  let command = all.get(first);
  for (const word of rest) command = command?.commands?.find((each) => each.name === word);

  if (command) listed.set(name, { ...command, name, aliases: [] });
  else project.warnAt(at, `the alias "${name}" names no imported recipe, so it is left out`);
}

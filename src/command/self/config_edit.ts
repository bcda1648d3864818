import { FailedError, UsageError } from "../../core/errors.ts";
import { type Node, parseMap } from "../../files/formats/document.ts";
import { setInYaml } from "../../files/formats/edit_yaml.ts";
import { displayPath } from "../../files/paths.ts";
import { readSourceIfThere } from "../../files/read.ts";
import type { SourceFile } from "../../files/source.ts";
import { writeAtomic } from "../../files/write.ts";
import { printNotice } from "../../output/report.ts";
import type { Host } from "../../platform/host.ts";
import { configPaths } from "../config/config_files.ts";
import type { Program } from "../tree.ts";
import type { Key } from "./config_keys.ts";

export interface Change {
  readonly key: Key;
  /** Undefined removes the key. */
  readonly value: unknown;
  readonly user: boolean;
  readonly project: boolean;
}

interface ConfigFile {
  readonly source: SourceFile;
  readonly exists: boolean;
  /** The spellings of the key that it has a value for. */
  readonly held: readonly string[];
  /** It has a command's section under the key's name. */
  readonly hasSection: boolean;
}

async function open(host: Host, path: string, { section, names }: Key): Promise<ConfigFile> {
  const found = readSourceIfThere(host, path);
  const source = found ?? { name: displayPath(host, path), path, text: "" };
  const child = (node: Node | undefined, key: string) =>
    node?.kind === "map" ? node.entries.get(key)?.value : undefined;
  const map = section.reduce(child, await parseMap(source));
  const there = [...new Set(names)].filter((name) => child(map, name));
  const held = there.filter((name) => child(map, name)!.kind !== "map");
  return { source, exists: found !== undefined, held, hasSection: held.length < there.length };
}

/** The file that was asked for, else the one that has the key, else the project's if it has one, else the user's. */
async function fileFor(host: Host, program: Program, change: Change, isSecret: boolean): Promise<ConfigFile> {
  const paths = configPaths(host, program);
  const project = change.user ? undefined : await open(host, paths.project, change.key);
  if (project && (change.project || project.held.length > 0)) {
    if (!isSecret) return project;
    throw new UsageError("A secret does not belong in the project's config, which is often committed", {
      hint: "Add --user.",
    });
  }
  const user = paths.user ? await open(host, paths.user, change.key) : undefined;
  if (project?.exists && !isSecret && !user?.held.length) return project;
  if (!user) throw new FailedError("There is no config folder", { hint: "Set HOME, or add --project." });
  return user;
}

/** Gives the name of the file. */
export async function changeConfig(host: Host, program: Program, change: Change): Promise<string> {
  const { key: { section, names, settings }, value } = change;
  const removes = value === undefined;
  const isSecret = !removes && settings.some(({ field }) => field.spec.type === "secret");
  const { source, held, hasSection } = await fileFor(host, program, change, isSecret);
  const shown = [...section, names[0]].join(".");
  if (hasSection) {
    throw new UsageError(`${shown} is a command's section in ${source.name}, not a value`, {
      hint: "Name one option of one command, as command.option.",
    });
  }
  if (removes && held.length === 0) {
    printNotice(host, `${shown} is not set in ${source.name}`);
    return source.name;
  }
  let { text } = source;
  for (const name of held.length > 0 ? held : [names[0]]) {
    text = await setInYaml({ ...source, text }, [...section, name], value);
  }
  writeAtomic(host, source.path, text, isSecret ? 0o600 : undefined);
  printNotice(host, removes ? `Removed ${shown} from ${source.name}` : `Set ${shown} in ${source.name}`);
  return source.name;
}

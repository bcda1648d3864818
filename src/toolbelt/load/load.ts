// From the name of a file, or an object, to a toolbelt. The stages for a data file are in check_file.ts.
import type { Command } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { dirname, resolvePath } from "../../files/paths.ts";
import type { Host } from "../../platform/host.ts";
import { defaultHost } from "../../platform/mod.ts";
import { runSteps } from "../steps_api.ts";
import { isModule } from "./find.ts";
import { loadDataFile } from "./load_data.ts";
import type { LoadOptions, LoadRequest, Toolbelt } from "./toolbelt.ts";

/** Loads a toolbelt or grimoire file. Nothing in a data file is executed. */
export async function readToolbelt(file: string, options: LoadOptions = {}): Promise<Toolbelt> {
  const host = options.host ?? defaultHost();
  const path = resolvePath(host.cwd(), file);
  if (pathKind(host, path) === "missing") throw new UsageError(`There is no file ${file}`);

  const request: LoadRequest = { ...options, host, path, folder: options.folder ?? dirname(path) };
  if (!isModule(path)) return await loadDataFile(request);

  const { loadModule } = await import("./load_module.ts");
  return await loadModule(request, loadLibrary);
}

/** The public `loadToolbelt`: the command of a file or an object, which a program may mount among its own. */
export async function loadMountable(source: string | object, options: { folder?: string } = {}): Promise<Command> {
  const host = defaultHost();
  const folder = options.folder === undefined ? undefined : resolvePath(host.cwd(), options.folder);
  if (folder !== undefined && pathKind(host, folder) !== "folder") {
    throw new UsageError(`There is no folder ${options.folder}`);
  }

  const settings = { host, folder, grimoireFolder: folder, mayBeMounted: true };
  const toolbelt = typeof source === "string"
    ? await readToolbelt(source, settings)
    : await loadObject(source, settings);

  return toolbelt.root;
}

/** An object is loaded as if it were a file in its folder. */
async function loadObject(definition: object, options: LoadOptions & { host: Host }): Promise<Toolbelt> {
  const { readObject } = await import("./read_object.ts");
  const folder = options.folder ?? options.host.cwd();
  const path = resolvePath(folder, "(definition)");

  return await loadDataFile({ ...options, path, folder, document: readObject(definition, path) });
}

/** The functions of ../library.ts. That module leads to this one, so importing it here would make a cycle. */
async function loadLibrary(): Promise<object> {
  const commandLibrary = await import("../../command/library.ts");
  const keys = await import("../../prompts/keys_entry.ts");

  return { ...commandLibrary, ...keys, loadToolbelt: loadMountable, runSteps };
}

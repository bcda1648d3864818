// From the name of a file to a toolbelt. The stages for a data file are in check_file.ts.
import type { Command } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { dirname, resolvePath } from "../../files/paths.ts";
import { defaultHost } from "../../platform/mod.ts";
import { runSteps } from "../steps_api.ts";
import { isModule } from "./find.ts";
import { loadDataFile } from "./load_data.ts";
import { loadModule } from "./load_module.ts";
import type { LoadOptions, LoadRequest, Toolbelt } from "./toolbelt.ts";

/** Loads a toolbelt or grimoire file. Nothing in a data file is executed. */
export async function readToolbelt(file: string, options: LoadOptions = {}): Promise<Toolbelt> {
  const host = options.host ?? defaultHost();
  const path = resolvePath(host.cwd(), file);
  if (pathKind(host, path) === "missing") throw new UsageError(`There is no file ${file}`);

  const request: LoadRequest = { ...options, host, path, folder: options.folder ?? dirname(path) };
  if (isModule(path)) return await loadModule(request, loadLibrary);

  return await loadDataFile(request);
}

/** The public `loadToolbelt`: a file's command, which a program may mount among its own. */
export async function loadMountable(file: string): Promise<Command> {
  const toolbelt = await readToolbelt(file, { mayBeMounted: true });

  return toolbelt.root;
}

/** The functions of ../library.ts. That module leads to this one, so importing it here would make a cycle. */
async function loadLibrary(): Promise<object> {
  const commandLibrary = await import("../../command/library.ts");

  return { ...commandLibrary, loadToolbelt: loadMountable, runSteps };
}

// Loading a toolbelt that is code: a toolbelt.ts or toolbelt.js.
import { type Command, command } from "../../command/command.ts";
import { isFailure, UsageError } from "../../core/errors.ts";
import { displayPath, toFileUrl } from "../../files/paths.ts";
import { messageOf } from "../../platform/error_text.ts";
import { RESERVED_COMMAND_NAMES } from "../compile/command_names.ts";
import { importHint } from "./import_hint.ts";
import { aliasLibrary } from "./library_alias.ts";
import type { LoadRequest, Toolbelt } from "./toolbelt.ts";

async function importModule(path: string, shownPath: string): Promise<{ readonly default?: unknown }> {
  try {
    return await import(toFileUrl(path));
  } catch (error) {
    if (isFailure(error)) throw error;

    throw new UsageError(`Cannot load ${shownPath}: ${messageOf(error)}`, { cause: error, hint: importHint(error) });
  }
}

function assertUsable(exported: unknown, shownPath: string): asserts exported is Command {
  const definition = (exported as Partial<Command> | undefined)?.definition;
  if (!definition) {
    throw new UsageError(`${shownPath} has no command as its default export`, {
      hint: "End it with: export default command({ ... })",
    });
  }

  const reserved = RESERVED_COMMAND_NAMES.find((name) => definition.commands?.[name]);
  if (reserved) {
    throw new UsageError(`${shownPath}: "${reserved}" is reserved for belt's own commands`, { hint: "Rename it." });
  }
}

/** Runs the module. If it exports a function, that is given the library, so that it needs no import and no network. */
export async function loadModule(request: LoadRequest, loadLibrary: () => Promise<object>): Promise<Toolbelt> {
  const { host, path, folder } = request;
  const shownPath = displayPath(host, path);

  await aliasLibrary(host, path);
  let { default: exported } = await importModule(path, shownPath);
  if (typeof exported === "function") exported = await exported(await loadLibrary());
  assertUsable(exported, shownPath);

  const { definition } = exported;
  const root = command({ config: definition.name !== undefined, dotenv: true, folder, ...definition });

  return { root, path, sources: [path], warnings: [], assets: [], templateAssets: [] };
}

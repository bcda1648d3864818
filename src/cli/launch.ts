// The entry of the bundle that every executable holds.
import { command } from "../command/command.ts";
import { main } from "../command/main.ts";
import { createProgram } from "../command/program.ts";
import { runProgram } from "../command/run.ts";
import type { CommandEntry } from "../command/tree.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import type { Archive } from "../release/archive.ts";
import type { BuildInfo, Runtime } from "../release/build/stage.ts";
import { getExecutablePath, takeHeaderVariables } from "../release/header_variables.ts";
import { VERSION } from "./version.ts";

/** This module, as `self build` finds it. In an executable, its URL is that of the whole bundle. */
export const RUNTIME: Runtime = { url: import.meta.url, version: VERSION };

type LoadArchive = () => Promise<Archive>;

/** What `@toolbelt/belt` stands for inside an executable. */
export function library(): Promise<unknown> {
  return import("../toolbelt/library.ts");
}

/** Runs a built toolbelt, or a built `belt`. */
export function launch(built: BuildInfo, loadArchive?: LoadArchive): Promise<void> {
  return main(async () => {
    const host = defaultHost();
    takeHeaderVariables(host);

    if (built.file === undefined) return await runBuiltBelt(host, built);
    return await runBuiltToolbelt(host, built, loadArchive);
  });
}

async function runBuiltBelt(host: Host, built: BuildInfo): Promise<unknown> {
  const { runBelt } = await import("./run_belt.ts");

  return await runBelt({ host }, {
    loadRuntime: () => Promise.resolve(RUNTIME),
    extraSelfCommands: upgradeCommands(host, built),
  });
}

async function runBuiltToolbelt(host: Host, built: BuildInfo, loadArchive: LoadArchive | undefined): Promise<unknown> {
  const embeddedFolder = await findEmbeddedFolder(host, built, loadArchive);

  const { readToolbelt } = await import("../toolbelt/load/load.ts");
  const toolbelt = await readToolbelt(`${embeddedFolder}/${built.file}`, {
    host,
    folder: host.cwd(),
    cacheAs: VERSION,
  });

  const root = command(toolbelt.root.definition);
  const program = createProgram(root, { name: built.name, hasSteps: true }, upgradeCommands(host, built));
  return await runProgram(program, { host });
}

/** The embedded files are beside the bundle, or else in an archive that has to be unpacked. */
async function findEmbeddedFolder(host: Host, built: BuildInfo, loadArchive: LoadArchive | undefined): Promise<string> {
  if (!loadArchive || !built.archive) return import.meta.dirname!;

  const { ensureUnpacked } = await import("../release/unpack.ts");
  return await ensureUnpacked(host, built.archive, loadArchive);
}

/** `self upgrade`, for an executable that knows its version and where its releases are. */
function upgradeCommands(host: Host, { name, version, release }: BuildInfo): Record<string, CommandEntry> {
  const executable = getExecutablePath(host);
  if (release === undefined || version === undefined || executable === undefined) return {};

  return {
    upgrade: {
      description: "Install the newest version",
      async load() {
        const { upgradeCommand } = await import("../release/upgrade/upgrade.ts");
        return upgradeCommand({ name, version, release, executable });
      },
    },
  };
}

// The entry of the bundle that every executable holds.
import { command } from "../command/command.ts";
import { main, programOf, runProgram } from "../command/run.ts";
import type { CommandEntry } from "../command/tree.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import type { Archive } from "../release/archive.ts";
import type { Launch, Runtime } from "../release/build/stage.ts";
import { noteExecutable, runningExecutable } from "../release/running.ts";
import { VERSION } from "./version.ts";

export const RUNTIME: Runtime = { url: import.meta.url, version: VERSION };

/** What `@toolbelt/belt` stands for inside an executable. */
export function library(): Promise<unknown> {
  return import("../toolbelt/library.ts");
}

function upgradeEntry(host: Host, { name, version, release }: Launch): Record<string, CommandEntry> {
  const executable = runningExecutable(host);
  if (release === undefined || version === undefined || executable === undefined) return {};
  const installed = { name, version, release, executable };
  const load = async () => (await import("../release/upgrade/upgrade.ts")).upgradeCommand(installed);
  return { upgrade: { description: "Install the newest version", load } };
}

/** Runs a built toolbelt, or a built `belt`. */
export function launch(built: Launch, archive?: () => Promise<Archive>): Promise<void> {
  return main(async () => {
    const host = defaultHost();
    noteExecutable(host);
    const moreSelf = upgradeEntry(host, built);
    if (built.file === undefined) return await (await import("./belt.ts")).belt({ host }, moreSelf);
    const folder = archive && built.archive
      ? await (await import("../release/unpack.ts")).unpacked(host, built.archive, archive)
      : import.meta.dirname!;
    const { readToolbelt } = await import("../toolbelt/load/load.ts");
    const { definition } =
      (await readToolbelt(`${folder}/${built.file}`, { host, folder: host.cwd(), cacheAs: VERSION })).root;
    return await runProgram(programOf(command(definition), { name: built.name, hasSteps: true }, moreSelf), { host });
  });
}

import type { Context } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { displayPath, resolvePath } from "../../files/paths.ts";
import { writeAtomic } from "../../files/write.ts";
import { warn } from "../../output/print.ts";
import { sha256 } from "../checksum.ts";
import { runningExecutable } from "../running.ts";
import { executableName } from "../targets.ts";
import { compiledExecutable } from "./compile.ts";
import { findDeno } from "./deno.ts";
import { embed } from "./embed.ts";
import { offlineExecutable } from "./offline.ts";
import { type Runtime, stageOf } from "./stage.ts";
import type { Subject } from "./subject.ts";

export interface BuildOptions {
  readonly runtime: Runtime;
  /** With several targets, or with `suffixed`, each is added to this after a dash. */
  readonly output: string;
  readonly suffixed?: boolean;
  /** This machine's if there are none. */
  readonly targets?: readonly string[];
  readonly offline: boolean;
}

export interface Built {
  readonly target: string;
  readonly path: string;
  readonly size: number;
  readonly sha256: string;
}

function checkOffline(targets: readonly string[]): void {
  const hint = "Leave out --offline to use deno compile, which downloads the runtime of any target.";
  if (Deno.build.os === "windows") throw new UsageError("--offline works on Linux and macOS only", { hint });
  const other = targets.find((target) => target !== Deno.build.target);
  if (other) throw new UsageError(`--offline packs this machine's Deno, so it cannot build for ${other}`, { hint });
}

/** Builds one executable for each target. Each appears whole or not at all. */
export async function build(context: Context, subject: Subject, options: BuildOptions): Promise<Built[]> {
  const { host, signal } = context;
  const { runtime, offline, output } = options;
  const targets = options.targets?.length ? options.targets : [Deno.build.target];
  if (offline) checkOffline(targets);
  const suffixed = options.suffixed || targets.length > 1;
  const paths = targets.map((target) =>
    executableName(resolvePath(host.cwd(), suffixed ? `${output}-${target}` : output), target)
  );
  const inputs = [subject.file, ...subject.toolbelt?.sources ?? []];
  for (const path of paths) {
    const problem = pathKind(host, path) === "folder" ? "a folder" : inputs.includes(path) && "one of the inputs";
    if (problem) {
      throw new UsageError(`The output ${displayPath(host, path)} is ${problem}`, {
        hint: `Name the file to write, such as -o dist/${subject.name}.`,
      });
    }
  }

  const ui = await context.output();
  const builder = await findDeno(signal);
  const { file } = subject;
  const embedded = file === undefined ? undefined : await embed(host, builder, { ...subject, file });
  for (const remark of embedded?.remarks ?? []) warn(host, remark);
  const stage = await ui.spin(
    `Bundle ${subject.name}`,
    () => stageOf(subject, embedded, { host, builder, runtime, offline }),
  );
  const built: Built[] = [];
  for (const [index, target] of targets.entries()) {
    const path = paths[index];
    await ui.spin(`Build ${displayPath(host, path)}`, async ({ signal }) => {
      const bytes = await (offline
        ? offlineExecutable(stage, builder, runningExecutable(host))
        : compiledExecutable(stage, builder, target));
      signal.throwIfAborted();
      writeAtomic(host, path, bytes, 0o755);
      built.push({ target, path, size: bytes.length, sha256: await sha256(bytes) });
    });
  }
  return built;
}

// A build has three stages: embed the user's files, stage them with belt's runtime, and compile or pack the stage.
import type { Context } from "../../command/command.ts";
import { sha256 } from "../../core/checksum.ts";
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { displayPath, resolvePath } from "../../files/paths.ts";
import { writeAtomic } from "../../files/write.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import { executableName } from "../targets.ts";
import { compileExecutable } from "./compile.ts";
import { findDeno } from "./deno.ts";
import { embed } from "./embed.ts";
import { findOfflineTarget, packExecutable } from "./offline.ts";
import { createStage, type Runtime } from "./stage.ts";
import { type Subject, warningIfNeverStarted } from "./subject.ts";

const EXECUTABLE_MODE = 0o755;

export interface BuildOptions {
  readonly runtime: Runtime;
  /** The path to write. With several targets, or with `suffixed`, each target is added to it after a dash. */
  readonly output: string;
  readonly suffixed?: boolean;
  /** This machine's if there are none. */
  readonly targets?: readonly string[];
  /** Packs Deno itself, instead of running `deno compile`. */
  readonly offline: boolean;
}

/** Where the executable for one target goes. */
interface Destination {
  readonly target: string;
  readonly path: string;
}

export interface BuiltExecutable extends Destination {
  readonly size: number;
  readonly sha256: string;
}

/** Builds one executable for each target. Each appears whole or not at all. */
export async function build(context: Context, subject: Subject, options: BuildOptions): Promise<BuiltExecutable[]> {
  const { host } = context;
  const { runtime, offline } = options;

  const destinations = listDestinations(host, options);
  for (const { target, path } of destinations) {
    if (offline) findOfflineTarget(target);
    assertCanOverwrite(host, path, subject);
  }

  const ui = await context.output();
  const builder = await findDeno(context.signal);

  const { file } = subject;
  const embedded = file === undefined ? undefined : await embed(host, builder, { ...subject, file });
  for (const warning of embedded?.warnings ?? []) warn(host, warning);

  const neverStarted = warningIfNeverStarted(host, subject);
  if (neverStarted) warn(host, neverStarted);

  const stageOptions = { builder, runtime, offline };
  const stage = await ui.spin(`Bundle ${subject.name}`, () => createStage(subject, embedded, stageOptions));

  async function writeExecutable({ target, path }: Destination, signal: AbortSignal): Promise<BuiltExecutable> {
    const bytes = offline
      ? await packExecutable(host, stage, builder, target)
      : await compileExecutable(stage, builder, target);

    signal.throwIfAborted();
    writeAtomic(host, path, bytes, EXECUTABLE_MODE);

    return { target, path, size: bytes.length, sha256: await sha256(bytes) };
  }

  const executables: BuiltExecutable[] = [];
  for (const destination of destinations) {
    const title = `Build ${displayPath(host, destination.path)}`;
    executables.push(await ui.spin(title, ({ signal }) => writeExecutable(destination, signal)));
  }

  return executables;
}

function listDestinations(host: Host, options: BuildOptions): Destination[] {
  const targets = options.targets?.length ? options.targets : [Deno.build.target];
  const isSuffixed = options.suffixed || targets.length > 1;

  return targets.map((target) => {
    const output = isSuffixed ? `${options.output}-${target}` : options.output;

    return { target, path: executableName(resolvePath(host.cwd(), output), target) };
  });
}

function assertCanOverwrite(host: Host, path: string, { name, file, toolbelt }: Subject): void {
  const isFolder = pathKind(host, path) === "folder";
  const isInput = path === file || toolbelt?.sources.includes(path);
  if (!isFolder && !isInput) return;

  const conflict = isFolder ? "a folder" : "one of the inputs";
  throw new UsageError(`The output ${displayPath(host, path)} is ${conflict}`, {
    hint: `Name the file to write, such as -o dist/${name}.`,
  });
}

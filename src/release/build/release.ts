import type { Context } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { basename } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import { writeAtomic } from "../../files/write.ts";
import { type Manifest, MANIFEST_FORMAT } from "../manifest.ts";
import { splitNotes } from "../notes.ts";
import { TARGETS } from "../targets.ts";
import { build, type BuildOptions, type BuiltExecutable } from "./build.ts";
import type { Subject } from "./subject.ts";

interface ReleaseOptions extends BuildOptions {
  /** The path of a changelog in Markdown. */
  readonly notes?: string;
}

/** A release is for every target unless some are named, but an offline build can only be for this machine. */
function chooseTargets({ targets, offline }: ReleaseOptions): BuildOptions["targets"] {
  if (targets?.length || offline) return targets;

  return TARGETS;
}

function describeFiles(executables: readonly BuiltExecutable[]): Manifest["files"] {
  const entries = executables.map(({ target, path, size, sha256 }) => [target, { url: basename(path), size, sha256 }]);

  return Object.fromEntries(entries);
}

/** The text that `sha256sum --check` reads. */
function formatChecksums(executables: readonly BuiltExecutable[]): string {
  return executables.map(({ sha256, path }) => `${sha256}  ${basename(path)}\n`).join("");
}

/** Fills the folder `output` with what a server must offer: the executables, their sums and the manifest. */
export async function buildRelease(context: Context, subject: Subject, options: ReleaseOptions): Promise<void> {
  const { host } = context;
  const { name, version } = subject;
  const folder = options.output;

  if (version === undefined) {
    throw new UsageError("A release needs a toolbelt with a version", { hint: "Add one, such as 1.0.0." });
  }
  if (pathKind(host, folder) === "file") {
    throw new UsageError(`${folder} is a file, but a release is a folder`, { hint: "Name another output." });
  }

  const notes = options.notes === undefined ? [] : splitNotes(readSource(host, options.notes).text, version);
  const executables = await build(context, subject, {
    ...options,
    targets: chooseTargets(options),
    suffixed: true,
    output: `${folder}/${name}`,
  });

  const manifest: Manifest = { format: MANIFEST_FORMAT, name, version, files: describeFiles(executables), notes };
  writeAtomic(host, `${folder}/SHA256SUMS`, formatChecksums(executables));
  writeAtomic(host, `${folder}/manifest.json`, `${JSON.stringify(manifest, null, 2)}\n`);

  const ui = await context.output();
  ui.success(`${name} ${version} is in ${folder}. Upload all of that folder.`);
}

import type { Context } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { basename } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import { writeAtomic } from "../../files/write.ts";
import { type Manifest, MANIFEST_FORMAT } from "../manifest.ts";
import { splitNotes } from "../notes.ts";
import { TARGETS } from "../targets.ts";
import { build, type BuildOptions } from "./build.ts";
import type { Subject } from "./subject.ts";

/** Fills the folder `output` with what a server must offer: the executables, their sums and the manifest. */
export async function release(
  context: Context,
  subject: Subject,
  options: BuildOptions & { readonly notes?: string },
): Promise<void> {
  const { host } = context;
  const { name, version } = subject;
  if (version === undefined) {
    throw new UsageError("A release needs a toolbelt with a version", { hint: "Add one, such as 1.0.0." });
  }
  if (pathKind(host, options.output) === "file") {
    throw new UsageError(`${options.output} is a file, but a release is a folder`, { hint: "Name another output." });
  }
  const notes = options.notes === undefined ? [] : splitNotes(readSource(host, options.notes).text, version);
  const targets = options.targets?.length || options.offline ? options.targets : TARGETS;
  const built = await build(context, subject, {
    ...options,
    targets,
    suffixed: true,
    output: `${options.output}/${name}`,
  });
  const files = built.map(({ target, path, size, sha256 }) => [target, { url: basename(path), size, sha256 }]);
  const manifest: Manifest = { format: MANIFEST_FORMAT, name, version, files: Object.fromEntries(files), notes };
  writeAtomic(
    host,
    `${options.output}/SHA256SUMS`,
    built.map((one) => `${one.sha256}  ${basename(one.path)}\n`).join(""),
  );
  writeAtomic(host, `${options.output}/manifest.json`, `${JSON.stringify(manifest, null, 2)}\n`);
  (await context.output()).success(`${name} ${version} is in ${options.output}. Upload all of that folder.`);
}

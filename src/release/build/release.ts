import type { Context } from "../../command/command.ts";
import { sha256 } from "../../core/checksum.ts";
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { basename, resolvePath } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import { writeAtomic } from "../../files/write.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import { displayAddress } from "../address.ts";
import { type Manifest, MANIFEST_FORMAT, parseManifest } from "../manifest.ts";
import { splitNotes } from "../notes.ts";
import { TARGETS } from "../targets.ts";
import { build, type BuildOptions, type BuiltExecutable } from "./build.ts";
import type { Subject } from "./subject.ts";

/** Three numbers come first, so that a date such as 2026-03-01 is not taken for one. */
const PRE_RELEASE = /^v?\d+\.\d+\.\d+-/;

interface ReleaseOptions extends BuildOptions {
  /** The path of a changelog in Markdown. */
  readonly notes?: string;
  /** Adds to the release that is in the folder, so that one release can hold both kinds of executable. */
  readonly append?: boolean;
}

/** A release is for every target unless some are named, but an offline one is for this machine, which needs no network. */
function chooseTargets({ targets, offline }: ReleaseOptions): BuildOptions["targets"] {
  if (targets?.length || offline) return targets;

  return TARGETS;
}

function describeFiles(executables: readonly BuiltExecutable[]): Manifest["files"] {
  const entries = executables.map(({ target, path, size, sha256 }) => [target, { url: basename(path), size, sha256 }]);

  return Object.fromEntries(entries);
}

/** The text that `sha256sum --check` reads. */
function formatChecksums(files: Manifest["files"]): string {
  return Object.values(files).map(({ sha256, url }) => `${sha256}  ${url}\n`).join("");
}

/** The manifest in a folder. Throws unless it is that of this version, and its files are still as it says. */
async function readEarlierManifest(host: Host, folder: string, { name, version }: Subject): Promise<Manifest> {
  const path = `${folder}/manifest.json`;
  const hint = "Leave out --append to start the release afresh.";
  if (pathKind(host, resolvePath(host.cwd(), path)) !== "file") {
    throw new UsageError(`There is no ${path} to append to`, { hint });
  }

  const manifest = parseManifest(readSource(host, path).text, path);
  if (manifest.name !== name || manifest.version !== version) {
    throw new UsageError(`${path} is for ${manifest.name} ${manifest.version}, not ${name} ${version}`, { hint });
  }

  for (const file of Object.values(manifest.files)) {
    const bytes = await Deno.readFile(resolvePath(host.cwd(), folder, file.url)).catch(() => undefined);
    const isIntact = bytes !== undefined && await sha256(bytes) === file.sha256;
    if (!isIntact) throw new UsageError(`${folder}/${file.url} is missing or has changed`, { hint });
  }

  return manifest;
}

function warnOfPreRelease(host: Host, { version = "", release }: Subject): void {
  if (!release || !PRE_RELEASE.test(version)) return;

  const address = displayAddress(new URL(release.url));
  warn(host, `${version} is a pre-release. If you upload it as ${address}, self upgrade gives it to everyone.`);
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

  const earlier = options.append ? await readEarlierManifest(host, folder, subject) : undefined;
  const changelog = options.notes === undefined ? undefined : readSource(host, options.notes).text;
  const notes = changelog === undefined ? earlier?.notes ?? [] : splitNotes(changelog, version);

  const executables = await build(context, subject, {
    ...options,
    targets: chooseTargets(options),
    suffixed: true,
    output: `${folder}/${name}`,
  });

  const files = { ...earlier?.files, ...describeFiles(executables) };
  const manifest: Manifest = { format: MANIFEST_FORMAT, name, version, files, notes };
  writeAtomic(host, `${folder}/SHA256SUMS`, formatChecksums(files));
  writeAtomic(host, `${folder}/manifest.json`, `${JSON.stringify(manifest, null, 2)}\n`);

  const ui = await context.output();
  ui.success(`${name} ${version} is in ${folder}. Upload all of that folder.`);
  warnOfPreRelease(host, subject);
}

// The `self upgrade` command of a built executable.
import { type Command, command, type Context } from "../../command/command.ts";
import { sha256 } from "../../core/checksum.ts";
import { FailedError, quoted } from "../../core/errors.ts";
import { MAX_FILE_BYTES } from "../../files/read.ts";
import { option } from "../../options/option.ts";
import { printMarkdown } from "../../output/markdown/print_markdown.ts";
import { writeResult } from "../../output/result.ts";
import type { Host } from "../../platform/host.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { displayAddress, parseReleaseAddress, type ReleaseSource, resolveFileAddress } from "../address.ts";
import { type Manifest, parseManifest, type ReleaseFile } from "../manifest.ts";
import { download } from "./download.ts";
import { beginSwap } from "./swap.ts";
import { readToken, type Token } from "./token.ts";
import { compareVersions } from "./versions.ts";

const PUBLISHER_HINT = "Nothing was changed. Tell whoever publishes it.";

/** An executable that can be upgraded. */
export interface Installed {
  readonly name: string;
  readonly version: string;
  readonly release: ReleaseSource;
  /** The path of its file. */
  readonly executable: string;
}

interface UpgradeOptions {
  readonly check: boolean;
  readonly force: boolean;
}

/** A file to download. */
interface Remote {
  readonly url: URL;
  readonly token: Token | undefined;
}

export function upgradeCommand(installed: Installed): Command {
  return command({
    options: {
      check: option.boolean({ description: "Say what is new, and change nothing" }),
      force: option.boolean({ description: "Install the released version even if it is not newer" }),
    },
    run: (options, context) => upgrade(installed, options, context),
  });
}

async function upgrade(installed: Installed, { check, force }: UpgradeOptions, context: Context): Promise<void> {
  const { name, version } = installed;
  const ui = await context.output();

  const address = parseReleaseAddress(installed.release.url);
  const token = readToken(context.host, installed.release);
  const manifest = await fetchManifest(name, { url: address, token }, context);
  const latest = sanitizeLine(manifest.version);

  const order = compareVersions(manifest.version, version);
  const reinstalls = force && !check;
  if (order <= 0 && !reinstalls) {
    const standing = order === 0 ? "up to date" : `newer than the released ${latest}`;
    ui.success(`${name} ${version} is ${standing}`);
    return;
  }

  const { target } = Deno.build;
  const file = manifest.files[target];
  if (!file) throw new FailedError(`${name} ${latest} has no executable for ${target}`, { hint: PUBLISHER_HINT });

  if (check) {
    ui.info(`${name} ${latest} is out, and this is ${version}. Run "${name} self upgrade" to get it.`);
  } else {
    const url = resolveFileAddress(file.url, address);
    using swap = beginSwap(context.host, installed.executable);

    const bytes = await fetchExecutable(`Download ${name} ${latest}`, { url, token }, file, context);
    await ui.spin("Install it", ({ signal }) => swap.commit(bytes, signal));
    ui.success(`${name} is now ${latest} (it was ${version})`);
  }

  showNotes(context.host, manifest, version);
}

/** Downloads a manifest, and throws unless it is that of the program called `name`. */
async function fetchManifest(
  name: string,
  { url, token }: Remote,
  { host, output, signal }: Context,
): Promise<Manifest> {
  const ui = await output();
  const address = displayAddress(url);

  const manifest = await ui.spin("Look for a new version", async () => {
    const bytes = await download(host, url, { signal, token, limit: MAX_FILE_BYTES });
    return parseManifest(new TextDecoder().decode(bytes), address);
  });

  if (manifest.name !== name) {
    const message = `${address} is the manifest of ${quoted(manifest.name)}, not of "${name}"`;
    throw new FailedError(message, { hint: PUBLISHER_HINT });
  }

  return manifest;
}

/** Downloads an executable, and throws unless it is the one that the manifest describes. */
async function fetchExecutable(
  title: string,
  remote: Remote,
  file: ReleaseFile,
  context: Context,
): Promise<Uint8Array> {
  const { url, token } = remote;
  const { host, signal } = context;
  const ui = await context.output();

  return await ui.progress({ title, total: file.size, unit: "bytes" }, async (bar) => {
    const advance = (count: number) => bar.advance(count);
    const bytes = await download(host, url, { signal, token, limit: file.size, advance });

    const mismatch = await findMismatch(bytes, file);
    if (mismatch === undefined) return bytes;

    throw new FailedError(`${displayAddress(url)} ${mismatch}`, {
      hint: "Nothing was changed. Try again, and if this repeats, tell whoever publishes it.",
    });
  });
}

async function findMismatch(bytes: Uint8Array, file: ReleaseFile): Promise<string | undefined> {
  if (bytes.length < file.size) return `was cut off after ${bytes.length} of ${file.size} bytes`;

  const sum = await sha256(bytes);
  if (sum !== file.sha256.toLowerCase()) return `has the SHA-256 sum ${sum}, but the manifest says ${file.sha256}`;

  return undefined;
}

/** Prints the notes of the versions after the installed one, newest first. */
function showNotes(host: Host, manifest: Manifest, installedVersion: string): void {
  const notes = manifest.notes
    .filter(({ version }) => compareVersions(version, installedVersion) > 0)
    .filter(({ version }) => compareVersions(version, manifest.version) <= 0)
    .sort((left, right) => compareVersions(right.version, left.version));

  const markdown = notes.map(({ text }) => text).join("\n\n");
  if (markdown.trim() === "") return;

  writeResult(host, "\n");
  printMarkdown(host, undefined, markdown, {});
}

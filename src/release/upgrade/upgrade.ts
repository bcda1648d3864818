import { type Command, command } from "../../command/command.ts";
import { FailedError, quoted } from "../../core/errors.ts";
import { MAX_FILE_BYTES } from "../../files/read.ts";
import { option } from "../../options/option.ts";
import { writeResult } from "../../output/result.ts";
import type { Host } from "../../platform/host.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { createTheme } from "../../terminal/theme/create_theme.ts";
import { checkedAddress } from "../address.ts";
import { sha256 } from "../checksum.ts";
import { type Manifest, parseManifest, type ReleaseFile } from "../manifest.ts";
import { download, shownAddress } from "./download.ts";
import { renderMarkdown } from "./markdown.ts";
import { beginSwap } from "./swap.ts";
import { compareVersions } from "./versions.ts";

/** An executable that can be upgraded. */
export interface Installed {
  readonly name: string;
  readonly version: string;
  readonly release: string;
  readonly executable: string;
}

function showNotes(host: Host, { notes, version }: Manifest, since: string): void {
  const news = notes
    .filter((note) => compareVersions(note.version, since) > 0 && compareVersions(note.version, version) <= 0)
    .sort((a, b) => compareVersions(b.version, a.version));
  const width = Math.min(host.size().columns, 100);
  const lines = renderMarkdown(news.map(({ text }) => text).join("\n\n"), createTheme(host, {}, host.stdout), width);
  if (lines.length > 0) writeResult(host, `\n${lines.join("\n")}\n`);
}

async function verify(bytes: Uint8Array, file: ReleaseFile, url: URL): Promise<void> {
  const sum = await sha256(bytes);
  const problem = bytes.length < file.size
    ? `was cut off after ${bytes.length} of ${file.size} bytes`
    : sum !== file.sha256.toLowerCase() && `has the SHA-256 sum ${sum}, but the manifest says ${file.sha256}`;
  if (!problem) return;
  throw new FailedError(`${shownAddress(url)} ${problem}`, {
    hint: "Nothing was changed. Try again, and if this repeats, tell whoever publishes it.",
  });
}

export function upgradeCommand({ name, version, release, executable }: Installed): Command {
  return command({
    options: {
      check: option.boolean({ description: "Say what is new, and change nothing" }),
      force: option.boolean({ description: "Install the released version even if it is not newer" }),
    },
    async run({ check, force }, { host, output, signal }) {
      const ui = await output();
      const address = checkedAddress(release);
      const shown = shownAddress(address);
      const manifest = await ui.spin("Look for a new version", async () => {
        const bytes = await download(host, address, { signal, limit: MAX_FILE_BYTES });
        return parseManifest(new TextDecoder().decode(bytes), shown);
      });
      const hint = "Nothing was changed. Tell whoever publishes it.";
      if (manifest.name !== name) {
        throw new FailedError(`${shown} is the manifest of ${quoted(manifest.name)}, not of "${name}"`, { hint });
      }
      const newest = sanitizeLine(manifest.version);
      const order = compareVersions(manifest.version, version);
      if (order <= 0 && (check || !force)) {
        return ui.success(`${name} ${version} is ${order === 0 ? "up to date" : `newer than the released ${newest}`}`);
      }
      const file = manifest.files[Deno.build.target];
      if (!file) throw new FailedError(`${name} ${newest} has no executable for ${Deno.build.target}`, { hint });
      if (check) ui.info(`${name} ${newest} is out, and this is ${version}. Run "${name} self upgrade" to get it.`);
      else {
        const url = checkedAddress(file.url, address);
        using swap = beginSwap(host, executable);
        const bytes = await ui.progress(
          { title: `Download ${name} ${newest}`, total: file.size, unit: "bytes" },
          async (bar) => {
            const bytes = await download(host, url, { signal, limit: file.size, advance: (by) => bar.advance(by) });
            await verify(bytes, file, url);
            return bytes;
          },
        );
        await ui.spin("Install it", ({ signal }) => swap.commit(bytes, signal));
        ui.success(`${name} is now ${newest} (it was ${version})`);
      }
      showNotes(host, manifest, version);
    },
  });
}

// A compiled executable's embedded files are unpacked on its first run.
import { pathKind } from "../files/path_kind.ts";
import { platformFolder } from "../files/user_folders.ts";
import { removeIfThere } from "../files/write.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import { type Archive, CACHE_NAME, READY_FILE } from "./archive.ts";

function unpackInto(root: string, name: string, archive: Archive): string {
  const folder = `${root}/${name}`;
  Deno.mkdirSync(root, { recursive: true, mode: 0o700 });

  const scratch = Deno.makeTempDirSync({ dir: root, prefix: "draft." });
  try {
    archive.unpack(folder, scratch);
  } finally {
    removeIfThere(defaultHost(), scratch);
  }

  return folder;
}

function unpackForThisRun(name: string, archive: Archive): string {
  const root = Deno.makeTempDirSync({ prefix: "belt-" });
  addEventListener("unload", () => removeIfThere(defaultHost(), root));

  return unpackInto(root, name, archive);
}

/** Returns the folder that holds an archive's files. The archive is loaded only if they are not there yet. */
export async function ensureUnpacked(host: Host, name: string, loadArchive: () => Promise<Archive>): Promise<string> {
  const stateFolder = platformFolder(host, "state");
  if (!stateFolder) return unpackForThisRun(name, await loadArchive());

  const root = `${stateFolder}/${CACHE_NAME}`;
  const isUnpacked = pathKind(host, `${root}/${name}/${READY_FILE}`) === "file";
  if (isUnpacked) return `${root}/${name}`;

  const archive = await loadArchive();
  try {
    return unpackInto(root, name, archive);
  } catch {
    // A read-only home must not stop the command.
    return unpackForThisRun(name, archive);
  }
}

import { pathKind } from "../files/path_kind.ts";
import { platformFolder } from "../files/user_folders.ts";
import { removeIfThere } from "../files/write.ts";
import type { Host } from "../platform/host.ts";
import { type Archive, CACHE_NAME, READY } from "./archive.ts";

/** Gives the folder where a compiled executable's files are, and puts them there on the first run. */
export async function unpacked(host: Host, name: string, load: () => Promise<Archive>): Promise<string> {
  const state = platformFolder(host, "state");
  const root = state && `${state}/${CACHE_NAME}`;
  if (root && pathKind(host, `${root}/${name}/${READY}`) === "file") return `${root}/${name}`;
  const { unpack } = await load();
  const into = (root: string) => {
    Deno.mkdirSync(root, { recursive: true, mode: 0o700 });
    const scratch = Deno.makeTempDirSync({ dir: root, prefix: "draft." });
    try {
      unpack(`${root}/${name}`, scratch);
      return `${root}/${name}`;
    } finally {
      removeIfThere(scratch);
    }
  };
  try {
    if (root) return into(root);
  } catch { /* A read-only home must not stop the command. */ }
  const temporary = Deno.makeTempDirSync({ prefix: "belt-" });
  addEventListener("unload", () => removeIfThere(temporary));
  return into(temporary);
}

import { dirname } from "../../files/paths.ts";
import { removeIfThere } from "../../files/write.ts";
import { defaultHost } from "../../platform/mod.ts";
import type { ArchiveItems } from "../archive.ts";

/** A folder that is removed when it is disposed of. */
export interface TempFolder extends Disposable {
  readonly path: string;
}

/** Creates a temporary folder that holds some items. Declare it with `using`. */
export function createTempFolder(items: ArchiveItems = new Map()): TempFolder {
  const root = Deno.makeTempDirSync({ prefix: "belt-build-" }).replaceAll("\\", "/");

  for (const [name, { bytes }] of items) {
    const path = `${root}/${name}`;

    Deno.mkdirSync(bytes ? dirname(path) : path, { recursive: true });
    if (bytes) Deno.writeFileSync(path, bytes);
  }

  return {
    path: root,
    [Symbol.dispose]() {
      removeIfThere(defaultHost(), root);
    },
  };
}

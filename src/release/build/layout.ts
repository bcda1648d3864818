import { dirname } from "../../files/paths.ts";
import { removeIfThere } from "../../files/write.ts";
import type { Items } from "../archive.ts";

/** Writes items to a temporary folder. Use it with `using`. */
export function laidOut(items: Items = new Map()): Disposable & { readonly path: string } {
  const path = Deno.makeTempDirSync({ prefix: "belt-build-" }).replaceAll("\\", "/");
  for (const [name, { bytes }] of items) {
    Deno.mkdirSync(bytes ? dirname(`${path}/${name}`) : `${path}/${name}`, { recursive: true });
    if (bytes) Deno.writeFileSync(`${path}/${name}`, bytes);
  }
  return { path, [Symbol.dispose]: () => void removeIfThere(path) };
}

import assert from "node:assert/strict";
import { isInside, resolvePath } from "../../src/files/paths.ts";
import { listTree } from "../../src/files/tree.ts";
import { writeAtomic } from "../../src/files/write.ts";
import { defaultHost } from "../../src/platform/mod.ts";
import { folder } from "../support/folder.ts";

Deno.test("an atomic write goes through a link, keeps the mode and leaves no draft", async () => {
  using here = folder({ real: "old" });
  Deno.chmodSync(`${here.path}/real`, 0o640);
  Deno.symlinkSync("real", `${here.path}/link`);
  writeAtomic(defaultHost(), `${here.path}/link`, "new");
  assert.deepEqual([here.read("real"), Deno.statSync(`${here.path}/real`).mode! & 0o777], ["new", 0o640]);
  assert.throws(() => writeAtomic(defaultHost(), `${here.path}/real/below`, ""), /Cannot write .*real\/below/);
  assert.deepEqual(await listTree(defaultHost(), here.path), ["link", "real"]);
});

Deno.test("a tree leaves out what git ignores, by the rules of its parents too", async () => {
  using here = folder({ ".git/x": "", ".gitignore": "*.log\r\nout/", "a/.gitignore": "!keep.log" });
  for (const name of ["a/keep.log", "a/drop.log", "a/out/b", "a/c/d"]) here.write(name, "");
  assert.deepEqual(await listTree(defaultHost(), `${here.path}/a`), [".gitignore", "c/", "c/d", "keep.log"]);
});

Deno.test("paths are joined and compared by whole parts", () => {
  assert.deepEqual([resolvePath("/a", "../../b/./c/"), resolvePath("a", "/b"), resolvePath("a", "../..")], [
    "/b/c",
    "/b",
    "..",
  ]);
  assert.deepEqual(["/a", "/a/b", "/ab", "/a/../b"].map((path) => isInside("/a", path)), [true, true, false, false]);
});

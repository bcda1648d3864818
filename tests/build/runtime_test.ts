// The runtime's two files: a module of what most runs need, and the rest as data.
import assert from "node:assert/strict";
import { link } from "../../scripts/build/link.ts";
import { RUNTIME } from "../../src/cli/launch.ts";
import { findDeno } from "../../src/release/build/deno.ts";
import { COLD_FILE, RUNTIME_MODULE } from "../../src/release/build/runtime_files.ts";
import { createStage, DENO_FLAGS } from "../../src/release/build/stage.ts";
import { createTempFolder } from "../../src/release/build/temp_folder.ts";
import { folder } from "../support/folder.ts";
import { DENO, exec } from "../support/process.ts";

const MAX_MODULE_BYTES = 360_000;

const decode = (bytes: Uint8Array | undefined) => new TextDecoder().decode(bytes);
const linkChunks = (chunks: Record<string, string>) => link(new Map(Object.entries(chunks)), "entry.js");

Deno.test("linked chunks run once, when imported, and only the entry's static imports are in the module", async () => {
  const { module, cold } = linkChunks({
    "entry.js": 'import{a as s}from"./chunk-A.js";var r=()=>import("./rare-B.js"),o=()=>import("./often-C.js");' +
      "var m=()=>import(`./meta-D.js`);export{r as rare,o,m,s as shared};\n",
    "chunk-A.js": "var a=[];export{a};\n/*! A licence */\n",
    "chunk-E.js": 'var e="é";\n',
    "rare-B.js": 'import"./chunk-E.js";import{a}from"./chunk-A.js";a.push("RARE");export{a as default};\n',
    "often-C.js": 'import{a as $}from"./chunk-A.js";$.push("OFTEN");\n',
    "meta-D.js": "var u=import.meta.url;export{u as url};\n",
  });
  assert.deepEqual(module.match(/RARE|OFTEN|A licence/g), ["A licence"]);

  using place = folder({ "linked.mjs": module, [COLD_FILE]: cold });
  const linked = await import(`file://${place.path}/linked.mjs`);
  Deno.removeSync(`${place.path}/${COLD_FILE}`);
  assert.deepEqual(linked.shared, []);

  await linked.o();
  await linked.rare();
  assert.equal((await linked.rare()).default, linked.shared);
  assert.deepEqual(linked.shared, ["OFTEN", "RARE"]);
  assert.match((await linked.m()).url, /linked\.mjs$/);
});

Deno.test("chunks in a form that is not known stop the build", () => {
  const forms = ['import*as a from"node:fs";', "export default 1;", 'import"./gone.js";'];
  for (const form of forms) {
    assert.throws(() => linkChunks({ "entry.js": form }), /Cannot link|not one of its chunks/, form);
  }
});

Deno.test("belt's runtime", async (t) => {
  const options = { builder: await findDeno(undefined), runtime: RUNTIME, offline: true };
  const stage = await createStage({ name: "belt", version: RUNTIME.version }, undefined, options);
  const module = decode(stage.items.get(RUNTIME_MODULE)!.bytes);
  const cold = decode(stage.items.get(COLD_FILE)!.bytes);

  await t.step("is ASCII, since one other character doubles the size of the source in memory", () => {
    assert.deepEqual((module + cold).match(/.{0,30}\P{ASCII}/gu), null);
  });

  await t.step("keeps its module small", () => {
    assert.ok(module.length < MAX_MODULE_BYTES, `${module.length} bytes: load what few runs need with import()`);
  });

  await t.step("needs no cold chunk for a step or help of a toolbelt that it has checked", async () => {
    const commands = Array.from({ length: 20 }, (_, index) => `  c${index}: { run: echo ${index} }\n`);
    using work = folder({ "toolbelt.yaml": `commands:\n${commands.join("")}` });
    using program = createTempFolder(stage.items);
    const belt = (word: string) =>
      exec([DENO, "run", ...DENO_FLAGS, `${program.path}/${stage.entry}`, word], {
        cwd: work.path,
        env: { XDG_CACHE_HOME: `${work.path}/cache` },
      });

    const firstHelp = await belt("--help");
    assert.match(firstHelp.stdout, /c19/);

    // If what follows fails, a file that these runs import is missing from HOT in scripts/build/runtime.ts.
    Deno.writeTextFileSync(`${program.path}/${COLD_FILE}`, "");
    assert.deepEqual(await belt("--help"), firstHelp);
    assert.deepEqual(await belt("c7"), { status: 0, stdout: "7\n", stderr: "" });
  });
});

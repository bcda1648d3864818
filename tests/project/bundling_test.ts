import assert from "node:assert/strict";
import { VERSION } from "../../src/cli/version.ts";
import { folder } from "../support/folder.ts";
import { DENO, denoRun, exec, ROOT } from "../support/process.ts";

Deno.test("running the library's entry starts belt", async () => {
  const { status, stdout } = await exec([...denoRun("mod.ts"), "--version"]);
  assert.deepEqual([status, stdout], [0, `belt ${VERSION}\n`]);
});

Deno.test("a bundle that holds the library starts only its own program, whatever it is called", async () => {
  using here = folder();
  // esbuild leaves `import.meta.main` in every module. `deno bundle` does so only in its entry, so the library is that.
  const bundled = await exec([DENO, "bundle", "--quiet", `--output=${here.path}/library.js`, "mod.ts"], {
    cwd: ROOT,
    env: Deno.env.toObject(),
  });
  assert.equal(bundled.status, 0, bundled.stderr);
  assert.match(here.read("library.js"), /import\.meta\.main/);

  const program = 'await main(command({ name: "hello", run: () => console.log("Hello") }));';
  for (const name of ["hello.js", "mod.js"]) {
    here.write(name, `${here.read("library.js")}\n${program}\n`);
    const result = await exec([DENO, "run", "-A", name], { cwd: here.path });
    assert.deepEqual(result, { status: 0, stdout: "Hello\n", stderr: "" }, name);
  }
});

// The package as a user gets it, from outside the checkout.
import assert from "node:assert/strict";
import { cpSync } from "node:fs";
import { VERSION } from "../../src/cli/version.ts";
import { folder } from "../support/folder.ts";
import { DENO, exec, ROOT } from "../support/process.ts";

/** Installing needs the developer's own environment, which knows the npm registry. */
async function ok(line: string[], cwd: string): Promise<string> {
  const { status, stdout, stderr } = await exec(line, { cwd, env: { ...Deno.env.toObject(), NO_COLOR: "1" } });
  assert.equal(status, 0, stderr);
  return stdout;
}

const hasNpm = await exec(["npm", "--version"]).then(() => true, () => false);

Deno.test({
  name: `a script imports the npm tarball${hasNpm ? "" : " (skipped: npm is not installed)"}`,
  ignore: !hasNpm,
  async fn() {
    using project = folder({
      "package.json": '{ "type": "module" }',
      "quiet.ts": 'import "@toolbelt/belt";',
      "script.ts": `import { command, main, option } from "@toolbelt/belt";
        await main(command({
          options: { size: option.select(["s", "m"], { required: true }) },
          run({ size }) {
            // @ts-expect-error The types come along, so this is known not to be a number.
            size satisfies number;
            console.log(size);
          },
        }));`,
      "entries.ts": `import { command, FailedError, option, run } from "@toolbelt/belt";
        import { runSteps } from "@toolbelt/belt/runner";
        import { play } from "@toolbelt/belt/testing";
        const picker = command({ options: { size: option.select(["s", "m"], { required: true }) }, run: (v) => v.size });
        console.log((await play(picker, { keys: "<down><enter>" })).value);
        const failing = command({ run: (_, context) => runSteps(context, ["exit 3"]) });
        console.log(await run(failing, { args: [] }).catch((error) => error instanceof FailedError));`,
    });
    await ok([DENO, "task", "pack", "--output", `${project.path}/belt.tgz`], ROOT);
    await ok(["npm", "install", "--prefer-offline", "--no-audit", "--no-fund", "./belt.tgz"], project.path);
    assert.equal(await ok([DENO, "run", "--check", "script.ts", "--size", "m"], project.path), "m\n");
    assert.equal(await ok([DENO, "run", "quiet.ts", "--help"], project.path), "");
    assert.equal(await ok([DENO, "run", "-A", "entries.ts"], project.path), "m\ntrue\n");

    const entry = "node_modules/@toolbelt/belt/lib/mod.js";
    assert.equal(await ok([DENO, "run", "-A", entry, "--version"], project.path), `belt ${VERSION}\n`);
    assert.ok(!project.has("node_modules/@toolbelt/belt/lib/src/cliffy"));
  },
});

Deno.test("deno install -g from a clone gives a belt that works anywhere", async () => {
  using place = folder({ "work/toolbelt.yaml": "commands: { hi: { run: echo hi } }" });
  // A repository of the working files, so that what is tested need not be committed yet.
  for (const name of ["deno.json", "deno.lock", "mod.ts", "cli.ts", "src"]) {
    cpSync(`${ROOT}/${name}`, `${place.path}/origin/${name}`, { recursive: true });
  }
  const git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "All"]]) {
    await ok([...git, ...args], `${place.path}/origin`);
  }
  await ok(["git", "clone", `file://${place.path}/origin`, "clone"], place.path);
  await ok(
    [DENO, "install", "-g", "-A", "-q", "--config=deno.json", "--name=belt", "--root", `${place.path}/root`, "cli.ts"],
    `${place.path}/clone`,
  );
  const belt = `${place.path}/root/bin/belt`;
  assert.equal(await ok([belt, "--version"], place.path), `belt ${VERSION}\n`);
  assert.equal(await ok([belt, "hi"], `${place.path}/work`), "hi\n");
  for (const from of ["@toolbelt/belt", "jsr:@toolbelt/belt"]) {
    place.write(
      "coded.ts",
      `import { command } from "${from}"; import { runSteps } from "${from}/runner";
      export default command({ run: (_, context) => runSteps(context, ["echo ts"]) });`,
    );
    assert.equal(await ok([belt, "-f", "coded.ts"], place.path), "ts\n");
  }
});

Deno.test("run from a web address, as from JSR, the library's entry starts belt", async () => {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const source = await Deno.readFile(ROOT + new URL(request.url).pathname);
    return new Response(source, { headers: { "content-type": "application/typescript" } });
  });
  const { imports } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
  using place = folder({
    "toolbelt.yaml": "commands: { hi: echo hi }",
    "deno.json": JSON.stringify({ imports, lock: false }),
  });
  const entry = `http://127.0.0.1:${server.addr.port}/mod.ts`;
  assert.equal(
    await ok([DENO, "run", "-A", "--config=deno.json", `--reload=${new URL(entry).origin}`, entry, "hi"], place.path),
    "hi\n",
  );
});

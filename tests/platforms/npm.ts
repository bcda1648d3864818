// The npm package, made and installed by npm itself, on a machine that has only Node.
import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { delimiter } from "node:path";
import { VERSION } from "../../src/cli/version.ts";
import { folder } from "../support/folder.ts";
import { ROOT } from "../support/process.ts";
import { run } from "./setup.ts";

const GIT = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
const INSTALL = ["npm", "install", "--no-audit", "--no-fund"];

const PROGRAM = `import { command, main, option } from "@toolbelt/belt";
  import { KeyReader } from "@toolbelt/belt/keys";
  import { runSteps } from "@toolbelt/belt/runner";
  import { play } from "@toolbelt/belt/testing";
  await main(command({
    options: { size: option.select(["s", "m"], { required: true }) },
    run({ size }) {
      // @ts-expect-error The types come along, so this is known not to be a number.
      size satisfies number;
      console.log(size, typeof KeyReader, typeof runSteps, typeof play);
    },
  }));`;

/** A folder that has every program of the PATH but Deno. */
function pathWithoutDeno(bin: string): string {
  Deno.mkdirSync(bin);
  const linked = new Set(["deno"]);

  for (const source of Deno.env.get("PATH")!.split(delimiter)) {
    for (const name of listOrNothing(source).filter((name) => !linked.has(name))) {
      Deno.symlinkSync(`${source}/${name}`, `${bin}/${name}`);
      linked.add(name);
    }
  }

  return bin;
}

function listOrNothing(path: string): string[] {
  try {
    return readdirSync(path);
  } catch {
    return []; // A PATH may name a folder that is not there.
  }
}

/** A repository of the working files, so that what is tested need not be committed yet. */
async function commitWorkingFiles(repository: string): Promise<void> {
  const listed = await run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT });
  const names = listed.split("\0").filter((name) => name && !/^(tests|docs|examples)\//.test(name));
  for (const name of names) cpSync(`${ROOT}/${name}`, `${repository}/${name}`);

  for (const args of [["init"], ["add", "."], ["commit", "-m", "All"]]) {
    await run([...GIT, ...args], { cwd: repository });
  }
}

Deno.test("with only Node", async (t) => {
  using place = folder({ "app/package.json": '{ "type": "module" }', "app/program.ts": PROGRAM });
  const [origin, app] = [`${place.path}/origin`, `${place.path}/app`];
  const installed = "app/node_modules/@toolbelt/belt";

  const env = { PATH: pathWithoutDeno(`${place.path}/bin`) };
  const inApp = (...line: string[]) => run(line, { cwd: app, env });
  await commitWorkingFiles(origin);

  await t.step("npm installs it from a git address, with no other package, and npx runs belt", async () => {
    await inApp(...INSTALL, `git+file://${origin}`);

    assert.deepEqual(readdirSync(`${app}/node_modules`).filter((name) => !name.startsWith(".")), ["@toolbelt"]);
    assert.equal(await inApp("npx", "--no", "--", "belt", "--version"), `belt ${VERSION}\n`);
  });

  await t.step("it holds the licences of what it bundles, and types with their comments", () => {
    const notices = place.read(`${installed}/lib/THIRD_PARTY_NOTICES.txt`);
    for (const name of ["js-yaml", "picomatch", "@xterm/headless"]) {
      assert.match(notices, new RegExp(`^${name} \\d`, "m"));
    }

    assert.match(place.read(`${installed}/lib/src/command/main.d.ts`), /Runs a command, or any function/);
  });

  await t.step("tsc checks a program against it, the package's own types included", async () => {
    await inApp(...INSTALL, "typescript@5", "@types/node@20");
    await inApp("npx", "--no", "--", "tsc", "--strict", "--module", "nodenext", "--target", "es2022", "program.ts");

    assert.equal(await inApp("node", "program.js", "--size", "m"), "m function function function\n");
  });

  await t.step("npm pack makes a tarball of the build and no source", async () => {
    const [{ files }] = JSON.parse(await run(["npm", "pack", "--json", "--dry-run"], { cwd: origin, env }));
    const paths: string[] = files.map(({ path }: { path: string }) => path);

    assert.ok(paths.includes("lib/mod.js"));
    assert.deepEqual(paths.filter((path) => !path.startsWith("lib/")).sort(), ["LICENSE", "README.md", "package.json"]);
  });
});

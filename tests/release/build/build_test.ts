// What self build decides before any executable is made.
import assert from "node:assert/strict";
import { RUNTIME } from "../../../src/cli/launch.ts";
import { defaultHost } from "../../../src/platform/mod.ts";
import { findDeno } from "../../../src/release/build/deno.ts";
import { embed } from "../../../src/release/build/embed.ts";
import { createTempFolder } from "../../../src/release/build/temp_folder.ts";
import { createStage, DENO_FLAGS } from "../../../src/release/build/stage.ts";
import { readSubject, warningIfNeverStarted } from "../../../src/release/build/subject.ts";
import { folder } from "../../support/folder.ts";
import { DENO, denoRun, exec, ROOT } from "../../support/process.ts";

const FINE = "name: tool\nrun: echo hi\n";
const WINDOWS = "x86_64-pc-windows-msvc";
const yaml = (text: string) => ({ "toolbelt.yaml": text });
const copying = (from: string) => `name: tool\noptions: { kind: {} }\nsteps: [{ copy: { from: "${from}", to: out } }]`;

const APPEND = ["--release", "--append", "-o", "out"];

function earlierRelease(version: string): Record<string, string> {
  const files = { a: { url: "tool-a", size: 1, sha256: "0".repeat(64) } };
  const manifest = JSON.stringify({ format: 1, name: "tool", version, files });

  return { ...yaml(`${FINE}version: 2`), "out/manifest.json": manifest, "out/tool-a": "x" };
}

const REFUSALS: [string, Record<string, string>, string[], RegExp][] = [
  ["no toolbelt", {}, [], /There is no toolbelt.yaml/],
  ["a missing file", {}, ["gone.ts"], /There is no file gone.ts/],
  ["a mistake in the file", yaml("name: tool\nstepz: []"), [], /toolbelt.yaml:2:1/],
  ["no name", yaml("run: echo hi"), [], /has no name/],
  ["a name that no shell takes", yaml("run: echo hi"), ["-o", "my tool"], /"my tool", which cannot name/],
  ["a folder as the output", { ...yaml(FINE), "out/a": "" }, ["-o", "out"], /out is a folder/],
  ["the input as the output", yaml(FINE), ["-o", "toolbelt.yaml"], /one of the inputs/],
  ["Windows offline", yaml(FINE), ["--target", WINDOWS], /cannot build for x86_64-pc.*\nFor Windows, leave out/],
  ["an unknown target", yaml(FINE), ["--target", "amiga"], /amiga/],
  ["a release with no version", yaml(FINE), ["--release"], /needs a toolbelt with a version/],
  ["notes with no release", yaml(FINE), ["--notes", "a.md"], /only with --release/],
  ["--append with no release", yaml(FINE), ["--append"], /only with --release/],
  ["--append to nothing", yaml(`${FINE}version: 2`), ["--release", "--append"], /no dist\/manifest.json to append to/],
  ["--append to another version", earlierRelease("1"), APPEND, /is for tool 1, not tool 2/],
  ["--append to a changed release", earlierRelease("2"), APPEND, /out\/tool-a is missing or has changed/],
  ["an address with no version", yaml(`${FINE}release: https://example.com/m`), [], /but no version/],
  ["plain HTTP", yaml(`${FINE}version: 1\nrelease: http://example.com/m`), [], /is refused/],
  ["a missing template", yaml(copying("t/{{kind}}")), [], /toolbelt.yaml:3:\d+.*there is no t\/\* to embed/],
  ["a mistake in a template", { ...yaml(copying("t")), "t/a": "{{nope}}" }, [], /t\/a:1:1/],
  ["a missing --include", yaml(FINE), ["--include", "gone"], /Cannot embed gone/],
  ["a missing import", { "a.ts": 'import "./gone.ts";' }, ["a.ts"], /imports of a.ts.*gone.ts/],
  [
    "a path that leaves the folder and comes back",
    { "a/toolbelt.yaml": `${FINE}include: [../a/b.yaml]`, "a/b.yaml": "vars: {}" },
    ["a/toolbelt.yaml"],
    /holds only on this machine/,
  ],
];

for (const [name, files, args, message] of REFUSALS) {
  Deno.test(`self build refuses ${name}`, async () => {
    using project = folder(files);
    const { status, stderr } = await project.belt(["self", "build", "--offline", ...args]);
    assert.match(stderr, message);
    assert.equal(status, 2);
    assert.ok(!project.has("dist"));
  });
}

async function embedded(root: string, file = "toolbelt.yaml") {
  const [host, builder] = [{ ...defaultHost(), cwd: () => root }, await findDeno()];
  const subject = await readSubject(host, file, "tool");
  return { host, builder, subject, ...await embed(host, builder, { ...subject, file: subject.file! }) };
}

Deno.test("a value in a path embeds what it could name, and a path that is all value embeds nothing", async () => {
  using project = folder({ ...yaml(copying("t-{{kind}}")), "t-a/x": "", "t-b/y": "", other: "", ".env": "A=1" });
  const names = [...(await embedded(project.path)).items.keys()].sort();
  assert.deepEqual(names, ["files/t-a", "files/t-a/x", "files/t-b", "files/t-b/y", "files/toolbelt.yaml"]);
  for (const from of ["{{kind}}", "{{env.HOME}}/t", "~/t", "/t"]) {
    project.write("toolbelt.yaml", copying(from));
    const { items, warnings } = await embedded(project.path);
    assert.deepEqual([...items.keys()], ["files/toolbelt.yaml"]);
    assert.match(warnings.join(), /toolbelt.yaml:3:\d+.*not embedded/);
  }
});

Deno.test("the file of a variable is embedded if a step or a template reads the variable", async () => {
  const vars = "vars: { a: { file: a.json, key: v }, b: { file: b }, log: { file: gone.log }, unread: { file: c } }";
  const steps = 'steps: ["echo {{vars.a}} {{vars.log.file}}", { write: { path: out, template: t } }]';
  using project = folder({ ...yaml(`${vars}\n${steps}`), "a.json": "{}", b: "", c: "", t: "{{vars.b}}" });
  const names = [...(await embedded(project.path)).items.keys()].sort();
  assert.deepEqual(names, ["files/a.json", "files/b", "files/t", "files/toolbelt.yaml"]);
});

Deno.test("a grimoire file brings its onComplete module", async () => {
  using project = folder({
    "w.yaml": "meta: { name: w }\nonComplete: ./done.ts\nsteps: [{ id: a, type: text, message: A }]",
    "done.ts": 'export { default } from "./lib.ts";',
    "lib.ts": "export default () => {};",
  });
  const names = [...(await embedded(project.path, "w.yaml")).items.keys()].sort();
  assert.deepEqual(names, ["files/done.ts", "files/lib.ts", "files/w.yaml"]);
});

Deno.test("the program that deno compile is given runs, and unpacks its templates with their modes", async () => {
  using project = folder({ ...yaml(copying("t")), "t/run": "{{belt.name}}" });
  Deno.chmodSync(`${project.path}/t/run`, 0o755);
  const found = await embedded(project.path);
  const stage = await createStage(found.subject, found, { ...found, runtime: RUNTIME, offline: false });
  using program = createTempFolder(stage.items);
  for (const state of ["state", "taken/state"]) {
    using work = folder({ taken: "" });
    const env = { XDG_STATE_HOME: `${work.path}/${state}` };
    const { stderr } = await exec([DENO, "run", ...DENO_FLAGS, `${program.path}/${stage.entry}`], {
      cwd: work.path,
      env,
    });
    assert.ok(work.has("out/run"), stderr);
    assert.equal(work.read("out/run"), "tool");
    assert.ok(Deno.statSync(`${work.path}/out/run`).mode! & 0o100);
    assert.equal(work.has("state/toolbelt-1"), state === "state");
  }
});

Deno.test("a compiled belt with no Deno on the path says how to get it", async () => {
  using place = folder({
    "find.ts": `import { findDeno } from "${ROOT}/src/release/build/deno.ts";
      import { main } from "${ROOT}/mod.ts";
      await main(async () => console.log((await findDeno(undefined, true)).path));`,
  });
  const { status, stderr } = await exec(denoRun(`${place.path}/find.ts`), { env: { PATH: place.path } });
  assert.equal(status, 1);
  assert.match(stderr, /needs Deno.*\nInstall it with/);
  assert.equal((await exec(denoRun(`${place.path}/find.ts`))).stdout, `${DENO}\n`);
});

Deno.test("a compiled belt says what to do about a file that imports a package", async () => {
  // Deno stands in for the compiled runtime: it is told that it is one, and that it may load no package.
  using place = folder({
    "compiled.js": "Deno.build = { ...Deno.build, standalone: true };",
    "toolbelt.ts": 'import "./lib.ts";',
    "lib.ts": 'import "https://example.invalid/package.ts";',
    "wizard.yaml": "meta: { name: w }\nonComplete: ./lib.ts\nsteps: [{ id: a, type: text, message: A, default: a }]",
  });
  const advice = /Cannot load .*\nA compiled executable cannot load npm:, jsr: or URL imports.*--offline/s;
  const compiled = ["--preload", `${place.path}/compiled.js`];
  async function errorOf(flags: string[], args: string[]): Promise<string> {
    return (await exec([...denoRun("cli.ts", ["-A", "--no-remote", ...flags]), ...args], { cwd: place.path })).stderr;
  }

  assert.match(await errorOf(compiled, ["go"]), advice);
  assert.match(await errorOf(compiled, ["-f", "wizard.yaml"]), advice);
  assert.match(await errorOf([], ["go"]), /^(?!.*A compiled).*Cannot load toolbelt.ts/s);
});

Deno.test("belt loads no release code until one of its commands runs", async () => {
  const graph = JSON.parse((await exec([DENO, "info", "--json", "cli.ts"], { cwd: ROOT })).stdout);
  const loaded = new Set<string>(graph.roots);
  for (const specifier of loaded) {
    const module = graph.modules.find((one: { specifier: string }) => one.specifier === specifier);
    for (const { code, isDynamic } of module?.dependencies ?? []) if (code && !isDynamic) loaded.add(code.specifier);
  }
  assert.ok(loaded.size > 10);
  assert.deepEqual([...loaded].filter((url) => /src\/(release\/|cli\/(build|launch))/.test(url)), []);
});

Deno.test("projects are embedded, and an optional include if it exists", async () => {
  using here = folder({
    "toolbelt.yaml": `name: tool
include: [{ file: local.yaml, optional: true }, { file: gone.yaml, optional: true }]
commands: { web: { project: apps/web } }`,
    "local.yaml": "commands: { mine: pwd }",
    "apps/web/toolbelt.yaml": "steps: [{ write: { path: out, template: page.txt } }]",
    "apps/web/page.txt": "hi",
    "apps/web/.env": "SECRET=1",
  });
  const { items, warnings } = await embedded(here.path);

  const expected = ["apps/web/page.txt", "apps/web/toolbelt.yaml", "local.yaml", "toolbelt.yaml"];
  assert.deepEqual([...items.keys()].sort(), expected.map((name) => `files/${name}`));
  assert.match(warnings.join(), /optional file exists, so it is embedded/);
});

Deno.test("a program that only exports its command draws a warning", () => {
  const exported = "export const deploy = command({\n  async run() {},\n});\n";
  using here = folder({ "idle.ts": exported, "started.ts": `${exported}await main(deploy);` });
  const warningFor = (name: string) =>
    warningIfNeverStarted(defaultHost(), { name: "x", file: `${here.path}/${name}` });

  assert.match(warningFor("idle.ts")!, /never calls main/);
  assert.equal(warningFor("started.ts"), undefined);
});

Deno.test("a built program has the keys entry, and one that imports the test kit is refused", async () => {
  const library = 'import "@toolbelt/belt";';
  using project = folder({
    "keys.ts": `${library} import { readDuration } from "@toolbelt/belt/keys"; console.log(readDuration("2s"));`,
    "kit.ts": `${library} import "@toolbelt/belt/testing";`,
  });
  await assert.rejects(embedded(project.path, "kit.ts"), /imports the test kit/);

  const found = await embedded(project.path, "keys.ts");
  const stage = await createStage(found.subject, found, { ...found, runtime: RUNTIME, offline: true });
  using program = createTempFolder(stage.items);
  const line = [DENO, "run", ...DENO_FLAGS, "--import-map=imports.json", stage.entry];

  assert.equal((await exec(line, { cwd: program.path, env: { NO_COLOR: "1" } })).stdout, "2000\n");
});

import assert from "node:assert/strict";
import { folder } from "../../support/folder.ts";
import { cleanEnv, ROOT } from "../../support/process.ts";
import {
  BARE,
  BELT,
  built,
  exe,
  NO_PTY,
  OFFLINE,
  ok,
  onTerminal,
  run,
  shared,
  shop,
  test,
  WINDOWS,
} from "./fixtures.ts";

Deno.test("a team's executable has its own name in help, version and completions", async () => {
  const tool = await shop();
  assert.equal(await ok([tool, "--version"]), "shop 1.4.0\n");
  const help = await ok([tool, "--help"]) + await ok([tool, "self", "--help"]);
  assert.match(help, /Everyday commands for the shop/);
  assert.match(help, /shop self/);
  assert.doesNotMatch(help, /belt/);
  assert.match(await ok([tool, "self", "completions", "bash"]), /^complete -F _shop_complete shop$/m);
  assert.match(await ok([tool, "self", "complete", "--", "u"]), /^up\b/m);
  assert.equal((await run([tool, "fail"])).status, 7);
});

Deno.test("its includes, choices and templates are embedded", async () => {
  const tool = await shop();
  using work = folder();
  assert.equal(await ok([tool, "up", "--country", "fr"]), "up fr\n");
  assert.match((await run([tool, "up", "--country", "uk"])).stderr, /de, fr/);
  await ok([tool, "db"], { cwd: work.path });
  assert.equal(work.read("db.conf"), "made by shop 1.4.0\n");
  await ok([tool, "new"], { cwd: work.path });
  assert.equal(work.read("made/api.ts"), "import nothing from api\n");
  assert.ok(work.has("made/empty"));
  assert.ok(WINDOWS || Deno.statSync(`${work.path}/made/start.sh`).mode! & 0o100);
  await ok([tool, "new", "--kind", "web"], { cwd: work.path });
  assert.equal(work.read("made/index.html"), "<h1>web</h1>\n");
});

Deno.test("it works in the user's folder, with the user's dotenv and config, and no toolbelt found there", async () => {
  const tool = await shop();
  using work = folder({ marker: "mine", ".env": "MINE=1", ".shop.yaml": "country: de", "toolbelt.yaml": "{" });
  assert.equal(await ok([tool, "here"], { cwd: work.path }), "mine");
  assert.equal(await ok([tool, "up"], { cwd: work.path }), "up de\n");
  assert.equal(await ok([tool, "up"], { cwd: work.path, env: { ...BARE, SHOP_COUNTRY: "fr" } }), "up fr\n");
  const variables = await ok([tool, "env"], { cwd: work.path });
  assert.match(variables, /^MINE=1$/m);
  assert.doesNotMatch(variables, /never-shipped|BELT_EXECUTABLE|_belt_|DENO_DIR|GLIBC_TUNABLES/);

  const tuned = await ok([tool, "env"], { cwd: work.path, env: { ...BARE, GLIBC_TUNABLES: "glibc.malloc.check=0" } });
  assert.match(tuned, /^GLIBC_TUNABLES=glibc.malloc.check=0$/m);
});

test("its Next time line has its own name", NO_PTY, async () => {
  await using terminal = await onTerminal([await shop(), "up"], shared.path);
  await terminal.answer(/Which country\?[^]*fr/, "\r");
  assert.equal(await terminal.status(), 0);
  assert.match(terminal.screen(), /Next time.*shop up --country de/);
});

Deno.test("a toolbelt.ts is built with its imports", async () => {
  await built({
    "deno.json": '{ "imports": { "#/": "./lib/" } }',
    "lib/greet.ts": `import { command, option } from "jsr:@toolbelt/belt@0";
      import words from "./words.json" with { type: "json" };
      export default command({ options: { name: option.text() }, run: ({ name }) => console.log(words.hi, name) });`,
    "lib/words.json": '{ "hi": "Hello" }',
    "toolbelt.ts": `import { command } from "@toolbelt/belt";
      export const release = "http://127.0.0.1:9/manifest.json";
      export default command({ name: "coded", version: "2.0", commands: { greet: { load: () => import("#/greet.ts") } } });`,
  }, ["-o", `${shared.path}/new/`]);
  const tool = exe(`${shared.path}/new/coded`);
  assert.equal(await ok([tool, "--version"]), "coded 2.0\n");
  assert.equal(await ok([tool, "greet", "--name", "Ada"]), "Hello Ada\n");
  assert.match(await ok([tool, "self", "--help"]), /upgrade/);
});

Deno.test("a toolbelt.ts that is handed the library is built, and named after the output", async () => {
  await built({
    "toolbelt.ts": `export default ({ command, runSteps }) =>
      command({ commands: { go: command({ run: (_, context) => runSteps(context, ["echo went"]) }) } });`,
  }, ["-o", `${shared.path}/handed`]);
  const tool = exe(`${shared.path}/handed`);
  assert.equal(await ok([tool, "go"]), "went\n");
  assert.match(await ok([tool, "--help"]), /Usage:\s+handed/);
});

Deno.test("a program is built without being run, and is the main module", async () => {
  await built({
    "main.ts": `import { command, main } from "@toolbelt/belt";
      import { motto } from "./motto.ts";
      if (!import.meta.main) throw new Error("Imported");
      await main(command({ version: "3.1", run: () => console.log(motto()) }));`,
    "motto.ts": 'export const motto = (): string => Deno.readTextFileSync(new URL("./data/motto", import.meta.url));',
    "data/motto": "Ship it",
  }, ["main.ts", "--include", "data", "-o", `${shared.path}/motto`]);
  const tool = exe(`${shared.path}/motto`);
  assert.equal(await ok([tool]), "Ship it\n");
  assert.equal(await ok([tool, "--version"]), "motto 3.1\n");
});

Deno.test("a program's npm packages are bundled into it", async () => {
  const toml = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`)).imports["smol-toml"];
  using project = folder({
    "deno.json": JSON.stringify({ imports: { toml } }),
    "read.ts": `import { command, main } from "@toolbelt/belt";
      import { parse } from "toml";
      if (import.meta.main) await main(command({ run: () => console.log(parse("a = 'packed'").a) }));`,
  });
  // The packages come from the developer's cache or registry.
  const env = OFFLINE ? { XDG_CACHE_HOME: `${BARE.HOME}/.cache`, DENO_DIR: cleanEnv().DENO_DIR } : undefined;
  await ok([BELT, "self", "build", "read.ts", ...OFFLINE ? ["--offline"] : []], {
    clearEnv: false,
    env,
    cwd: project.path,
  });
  assert.equal(await ok([exe(`${project.path}/dist/read`)]), "packed\n");
});

import assert from "node:assert/strict";
import { command, main, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { assertHas, project } from "../support.ts";

const CHECK = ["self", "check"];
const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const warningsIn = (stderr: string) => stderr.match(/^warning:.*/gm) ?? [];

Deno.test("odd lines of an unnamed .env are skipped with one warning, by a run and by self check", async () => {
  const file = { options: { a: { default: { run: "echo $KEY" } } }, run: "echo {{env.2FA_SECRET}} {{a}} $LAST" };
  using here = project(file, { ".env": "2FA_SECRET=x\nhunter2 here\nKEY: value\nB='hunter2\nLAST=`z`\n" });

  const ran = await here.belt([]);
  assert.deepEqual([ran.status, ran.stdout], [0, "x value z\n"]);

  for (const { status, stderr } of [ran, await here.belt(CHECK)]) {
    assert.equal(status, 0);
    assert.deepEqual(warningsIn(stderr), [
      "warning: .env:2:1: expected NAME=value. This line is skipped, and so is line 4",
    ]);
    assert.doesNotMatch(stderr, /hunter2/);
  }
});

Deno.test("a mistake in a named file stops a run and fails self check", async () => {
  for (const dotenv of [".env", [".env"], { files: [".env"], export: false }]) {
    for (const line of ["what is this", "A=${NONE:?needed}"]) {
      using here = project({ dotenv, run: "echo ran" }, { ".env": line });
      for (const { status, stdout, stderr } of [await here.belt([]), await here.belt(CHECK)]) {
        assert.deepEqual([status, stdout], [2, ""]);
        assertHas(stderr, "error: .env:1:1: ");
      }
    }
  }
});

Deno.test("a value that an unnamed .env cannot give stops only the commands that need it", async () => {
  const commands = {
    other: "echo ${T_DB-unset}",
    option: { options: { db: { default: "weaker" } }, run: "echo {{db}}" },
    placeholder: "echo {{env.T_DB}}",
  };
  const reasons = { "T_DB=${URL:?ask Ann}": "URL is not set: ask Ann", "# é\nT_DB=Zürich": "not valid UTF-8" };

  for (const [line, reason] of Object.entries(reasons)) {
    using here = project({ name: "t", commands }, { ".env": latin1(line) });
    const other = await here.belt(["other"]);
    assert.deepEqual([other.status, other.stdout], [0, "unset\n"]);
    assertHas(other.stderr, reason);

    const needy = await here.belt(["option"]);
    assert.equal(needy.status, 2);
    assertHas(needy.stderr, `T_DB: ${reason}`);
    assert.notEqual((await here.belt(["placeholder"])).status, 0);
    assert.equal((await here.belt(["option", "--db", "given"])).stdout, "given\n");
  }
});

Deno.test("an unnamed .env that is not text is skipped whole", async () => {
  using here = project("run: echo ran", { ".env": latin1("\0GITCRYPT\0\x01") });
  const { stdout, stderr } = await here.belt([]);
  assert.equal(stdout, "ran\n");
  assert.match(stderr, /^warning: \.env .* The file is skipped\n$/);
});

Deno.test("export: false feeds options and placeholders, and no process", async () => {
  using here = project({
    name: "t",
    dotenv: { export: false },
    options: { port: {}, fetched: { default: { run: "echo ${DB-none}/{{env.DB}}" } } },
    checks: ['test -z "$DB"'],
    steps: ["echo {{port}} {{env.DB}} ${DB-none} {{fetched}}", { run: "echo $DB", env: { DB: "{{env.DB}}" } }],
  }, { ".env": "T_PORT=1\nDB=file" });

  const { stdout, stderr } = await here.belt([]);
  assert.equal(stdout, "1 file none none/file\nfile\n", stderr);
});

Deno.test("a variable of the environment wins over .env in the command of a default too", async () => {
  using here = project({ options: { a: { default: { run: "echo $DB" } } }, run: "echo {{a}}" }, { ".env": "DB=file" });
  assert.equal((await here.belt([], { env: { DB: "outer" } })).stdout, "outer\n");
});

const LAYERED = { ".env": "DB=hunter1\nSAME=1\nAPI=a", ".env.local": "DB=hunter2\nSAME=1", ".env.production": "API=b" };

Deno.test("passing on a variable that .env.local sets otherwise draws a warning with its name only", async () => {
  using here = project("run: echo $DB", LAYERED);
  for (const { status, stderr } of [await here.belt([]), await here.belt(CHECK)]) {
    assert.equal(status, 0);
    assert.deepEqual(warningsIn(stderr), [
      "warning: Steps get DB, API from .env, so a tool that they start ignores the value in .env.local, .env.production",
    ]);
    assert.doesNotMatch(stderr, /hunter/);
  }
  assert.equal((await here.belt([], { env: { DB: "x", API: "y" } })).stderr, "");
});

Deno.test("that warning ends with export, or with reading the other files", async () => {
  const results: [unknown, string][] = [
    [{ export: false }, "\n"],
    [{ export: true }, "hunter1\n"],
    [Object.keys(LAYERED), "hunter2\n"],
    [false, "\n"],
  ];
  for (const [dotenv, expected] of results) {
    using here = project({ dotenv, run: "echo $DB" }, LAYERED);
    const { stdout, stderr } = await here.belt([]);
    assert.deepEqual([stdout, stderr], [expected, ""]);
  }
});

Deno.test("a library program takes the long form, and one without steps is not warned about them", async () => {
  using here = folder(LAYERED);
  for (const dotenv of [true, { files: [".env"], export: false }]) {
    const program = command({ name: "p", dotenv, options: { db: option.text({ env: "DB" }) } });
    const { stdout, stderr } = await play(() => main(program), {
      cwd: here.path,
      terminal: false,
    });
    assert.deepEqual([JSON.parse(stdout), stderr], [{ db: "hunter1" }, ""]);
  }
});

Deno.test("the file of self init leaves another tool's dotenv files to it", async () => {
  using here = folder({ ...LAYERED, ".env": "DB=1\nT_NAME=Ann\nan odd line" });
  await here.belt(["self", "init", "--name", "t"]);
  assertHas(here.read("toolbelt.yaml"), "dotenv: { export: false }");

  const { stdout, stderr } = await here.belt(["hello"]);
  assert.equal(stdout, "Hello, Ann\n");
  assert.deepEqual(warningsIn(stderr), ["warning: .env:3:1: expected NAME=value. This line is skipped"]);
});

import assert from "node:assert/strict";
import { DOWN, exec, folder, inShell, script, shop, Terminal } from "./support.ts";

const DEPLOYED = '{"target":"prod","replicas":2,"length":4}\n';

Deno.test("with every value given, nothing is asked and no permission is needed", async () => {
  const result = await exec(shop(["deploy", "-tprod", "--token", "abcd"], []));
  assert.deepEqual(result, { status: 0, stdout: DEPLOYED, stderr: "" });
  assert.equal((await exec(shop(["status"], []))).stdout, "Open\n");
});

Deno.test("a variable gives a value", async () => {
  assert.equal((await exec(shop(["deploy", "-t", "prod"]), { env: { DEPLOY_TOKEN: "abcd" } })).stdout, DEPLOYED);
});

Deno.test("only what is missing is asked for, with no permission", async () => {
  await using terminal = new Terminal(shop(["deploy", "--token", "abcd"], []));
  await terminal.waitFor("prod");
  assert.equal(terminal.screen(), "? Deploy where?\n❯ staging\n  prod");
  terminal.write(`${DOWN}\r`);
  assert.equal(await terminal.status(), 0);
  const lines = terminal.screen().split("\n");
  assert.deepEqual([lines[0], lines.at(-1)], ["? Deploy where? › prod", DEPLOYED.trim()]);
  assert.match(terminal.screen(), /Next time.*: shop deploy --target prod/);
});

for (const redirection of ["", "</dev/null", "2>log"]) {
  Deno.test(`prompts stay out of stdout and show no secret: >out ${redirection}`, async () => {
    using files = folder();
    await using terminal = inShell(`"$@" >out ${redirection}`, shop(["deploy", "-t", "prod"]), { cwd: files.path });
    await terminal.answer("? Token ›", "zqx\r");
    await terminal.answer("at least 4 characters", "j\r");
    assert.equal(await terminal.status(), 0);
    assert.equal(files.read("out"), DEPLOYED);
    assert.doesNotMatch(terminal.raw, /[zqxj]{2}/);
  });
}

Deno.test("with no terminal, all that is missing is listed at once", async () => {
  const { status, stdout, stderr } = await exec(shop(["deploy"]), { stdin: "prod\n" });
  assert.deepEqual([status, stdout], [2, ""]);
  assert.match(stderr, /2 required values are missing.*no terminal:\n +--target or DEPLOY_TARGET.*\n +--token or/);
});

for (const [reason, args, env] of [["CI is set", [], { CI: "1" }], ["--no-input", ["--no-input"], {}]] as const) {
  Deno.test(`on a terminal nothing is asked when: ${reason}`, async () => {
    await using terminal = new Terminal(shop(["deploy", ...args]), { env, columns: 120 });
    assert.equal(await terminal.status(), 2);
    assert(terminal.screen().includes(reason), terminal.screen());
  });
}

Deno.test("a dumb terminal is asked line by line", async () => {
  await using terminal = new Terminal(shop(["deploy", "--token", "abcd"]), { env: { TERM: "dumb" } });
  await terminal.answer("Choice:", "2\r");
  assert.equal(await terminal.status(), 0);
  assert(terminal.screen().endsWith(DEPLOYED.trim()));
});

Deno.test("a failure is a message and its status, with no stack trace", async () => {
  const given = ["deploy", "-t", "prod", "--token", "abcd"];
  const failed = await exec(shop([...given, "--replicas", "13"]));
  assert.deepEqual(failed, { status: 7, stdout: "", stderr: "error: Unlucky\nPick another number.\n" });
  const mistyped = await exec(shop([...given, "--replica", "3"]));
  assert.deepEqual([mistyped.status, mistyped.stdout], [2, ""]);
  assert.match(mistyped.stderr, /^error: Unknown flag --replica\n.*--replicas.*\n$/);
});

Deno.test("help is Cliffy's, wins over a bad value, and shows no secret or control sequence", async () => {
  const { status, stdout } = await exec(shop(["deploy", "--replicas", "x", "--help"], []));
  assert.equal(status, 0);
  assert.match(stdout, /Usage:.*shop deploy/);
  assert.match(stdout, /--target.*Deploy where\?.*staging.*prod/s);
  for (const unwanted of ["built-in-key", "\x1b]", "\x1b[2J"]) assert(!stdout.includes(unwanted));
  assert.match((await exec(shop(["--help"]))).stdout, /deploy.*Deploy the shop/);
});

Deno.test("a command's child process gets the keyboard back after the prompts", async () => {
  using files = folder({
    "toolbelt.yaml": "options: { name: { required: true } }\nrun: echo ready; read line; echo {{name}} got $line\n",
  });
  await using terminal = new Terminal(script("tests/programs/file.ts"), { cwd: files.path, env: { HOME: files.path } });
  await terminal.answer("? Name ›", "Ada\r");
  await terminal.answer("ready", "this\r");
  assert.equal(await terminal.status(), 0);
  assert.match(terminal.screen(), /ready\nthis\nAda got this$/);
});

// What the runner needs of files, processes and sockets, through the installed `belt` under Node and Bun.
import assert from "node:assert/strict";
import { BELT } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";
import { project } from "./support.ts";

function withToolbelt(toolbelt: object, files: Record<string, string> = {}) {
  return project({ "toolbelt.json": JSON.stringify(toolbelt), ...files });
}

Deno.test("a step's status is passed on, and a program that cannot start is explained", async () => {
  const commands = {
    fails: "exit 3",
    killed: { run: ["sh", "-c", "kill -KILL $$"] },
    missing: { run: ["no-such-program"] },
    plain: { run: ["./plain"] },
  };
  using here = withToolbelt({ commands }, { plain: "" });
  const [fails, killed, missing, plain] = await Promise.all(Object.keys(commands).map((name) => here.belt(name)));

  assert.deepEqual([fails.status, killed.status, missing.status, plain.status], [3, 137, 127, 126]);
  assert.match(missing.stderr, /Cannot run no-such-program: it was not found/);
  assert.match(plain.stderr, /Cannot run .\/plain: Permission denied\n/);
});

Deno.test("captured output is whole, and may be written by the name /dev/stdout", async () => {
  using here = withToolbelt({
    steps: [
      { run: "seq 200000 > /dev/stdout", capture: "lines" },
      { run: "echo named > /dev/stdout", capture: "word" },
      { write: { path: "out.txt", content: "{{word}} {{lines}}" } },
    ],
  });
  const { status, stderr } = await here.belt();

  assert.deepEqual([status, stderr], [0, ""]);
  assert.ok(here.read("out.txt") === `named ${Array.from({ length: 200000 }, (_, index) => index + 1).join("\n")}`);
});

Deno.test("many steps run at once with no warning of a leak", async () => {
  const names = Array.from({ length: 14 }, (_, index) => `job${index}`);
  const meet =
    `touch {{item}}.here; until [ $(ls *.here | wc -l) -ge 14 ]; do sleep 0.05; done; echo met > /dev/stderr`;
  const waiting = names.map(() => ({ run: "sleep 60", background: true }));
  using here = withToolbelt({ steps: [...waiting, { each: names, concurrency: 14, log: "prefixed", run: meet }] });
  const { status, stderr } = await here.belt();

  assert.equal(status, 0, stderr);
  assert.deepEqual(stderr.trim().split("\n").map((line) => line.replace(/.*\| /, "")), names.map(() => "met"));
});

Deno.test("a daemon that a step leaves behind is still read, and does not hold belt up", async () => {
  const daemon = "(until [ -e go ]; do sleep 0.05; done; echo late; while [ -e go ]; do sleep 0.05; done) &";
  using here = withToolbelt({
    steps: [{ parallel: [daemon, "true"], log: "prefixed" }, "touch go; until grep -q late out; do sleep 0.05; done"],
  });
  await using terminal = new Terminal(["sh", "-c", '"$@" > out', "sh", ...BELT], { cwd: here.path });

  assert.equal(await terminal.status(), 0);
});

Deno.test("a command is skipped until a source changes", async () => {
  const make = { sources: ["src/**"], outputs: ["out"], run: "cat src/a/in > out; echo made" };
  using here = withToolbelt({ commands: { make } }, { "src/a/in": "1" });

  assert.equal((await here.belt("make")).stdout, "made\n");
  assert.equal((await here.belt("make")).stdout, "");

  here.write("src/a/in", "2");
  assert.equal((await here.belt("make")).stdout, "made\n");
});

Deno.test("watch restarts for a change, a new folder and a removal, until Ctrl+C", async () => {
  const dev = { sources: ["src/**"], watch: true, run: "echo saw $(cat src/*/* | tr -d '\\n')." };
  using here = withToolbelt({ commands: { dev } }, { "src/a/in": "1" });
  await using terminal = new Terminal([...BELT, "dev"], { cwd: here.path, env: { HOME: here.path } });
  await terminal.waitFor("saw 1.");

  here.write("src/a/in", "2");
  await terminal.waitFor("saw 2.");
  here.write("src/b/in", "3");
  await terminal.waitFor("saw 23.");
  Deno.removeSync(`${here.path}/src/a`, { recursive: true });
  await terminal.answer("saw 3.", "\x03");

  assert.equal(await terminal.status(), 130);
});

Deno.test("a wait ends when its server answers, and else says why it does not", async () => {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, () => new Response("ok"));
  const address = `127.0.0.1:${server.addr.port}`;
  const commands = {
    port: { steps: [{ wait: { tcp: address, timeout: "2s" } }] },
    http: { steps: [{ wait: { http: `http://${address}`, timeout: "2s" } }] },
  };
  using here = withToolbelt({ commands });
  const runBoth = () => Promise.all([here.belt("port"), here.belt("http")]);

  const ready = await runBoth().finally(() => server.shutdown());
  for (const { status, stderr } of ready) assert.equal(status, 0, stderr);
  for (const { stderr } of await runBoth()) assert.match(stderr, /Connection refused/);
});

Deno.test("stdin is read from a pipe and from a file", async () => {
  using here = project({ "list": "apple\npear\n" });

  for (const line of ["cat list | belt ask search --filter pe", "belt ask search --filter pear < list"]) {
    assert.match((await here.run(["sh", "-c", line])).stdout, /^pear\n/);
  }
});

Deno.test("a file that cannot be written is explained in the system's words", async () => {
  using here = withToolbelt({ steps: [{ write: { path: "plain/inner", content: "x" } }] }, { plain: "" });
  const { status, stderr } = await here.belt();

  assert.equal(status, 1);
  assert.match(stderr, /Cannot write plain\/inner: (Not a directory|File already exists)\n/);
});

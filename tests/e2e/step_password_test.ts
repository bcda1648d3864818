// Steps that have no terminal, and whose programs ask for a password.
import assert from "node:assert/strict";
import { folder } from "../support/folder.ts";
import { inBash } from "../support/pty.ts";

const GIT_LOGIN = "printf 'url=https://example.invalid\\n\\n' | git credential fill";
const NEW_KEY = "ssh-keygen -q -t ed25519 -N 'open sesame' -f key";
const READ_KEY = "ssh-keygen -y -f key";

/** Runs a script beside a toolbelt of these steps, in a home of its own. */
function open(steps: unknown[], script = "belt") {
  const here = folder({ "toolbelt.json": JSON.stringify({ steps }), "tmp/.keep": "" });
  const env = { HOME: here.path, TMPDIR: `${here.path}/tmp`, GIT_CONFIG_NOSYSTEM: "1" };
  const terminal = inBash(script, { cwd: here.path, env, columns: 120 });

  return {
    terminal,
    read: (name: string) => Deno.readTextFileSync(`${here.path}/${name}`),
    leftovers: () => [...Deno.readDirSync(`${here.path}/tmp`)].filter(({ isDirectory }) => isDirectory),

    async [Symbol.asyncDispose]() {
      await terminal[Symbol.asyncDispose]();
      here[Symbol.dispose]();
    },
  };
}

Deno.test("git asks through prompts from under a spinner, and the password is never shown", async () => {
  await using run = open([{ title: "Push", run: `${GIT_LOGIN} > login` }]);
  const { terminal } = run;
  const password = " -n $(x) 'a\\b\"";

  await terminal.answer("◆  Username for 'https://example.invalid'", "ada\r");
  await terminal.answer("◆  Password for", `${password}\r`);

  assert.equal(await terminal.status(), 0);
  assert.deepEqual(run.read("login").split("\n").slice(-3), ["username=ada", `password=${password}`, ""]);
  assert.ok(!terminal.raw.includes("$(x)"));
  assert.deepEqual(run.leftovers(), []);
});

Deno.test("ssh's passphrase is asked for under belt show spin", async () => {
  await using run = open([], `${NEW_KEY}; belt show spin --stdout -- ${READ_KEY}`);

  await run.terminal.answer("◆  Enter passphrase", "open sesame\r");
  assert.equal(await run.terminal.status(), 0);
  assert.match(run.terminal.screen(), /^ssh-ed25519 /m);
});

Deno.test("parallel steps ask one at a time, and each gets its own answer", async () => {
  const ask = (name: string) => ({ title: name, run: `"$SUDO_ASKPASS" "Password of ${name}: " > ${name}` });
  await using run = open([{ parallel: [ask("one"), ask("two")], log: "prefixed" }]);
  const { terminal } = run;

  await terminal.waitFor("◆  Password of");
  const [first, second] = terminal.screen().includes("◆  Password of one") ? ["one", "two"] : ["two", "one"];
  terminal.write(`for ${first}\r`);
  await terminal.answer(`◆  Password of ${second}`, `for ${second}\r`);

  assert.equal(await terminal.status(), 0);
  assert.deepEqual([run.read("one"), run.read("two")], ["for one\n", "for two\n"]);
});

Deno.test("Ctrl+C at the prompt stops the run, and a timeout closes the prompt", async () => {
  const step = { title: "Ask", run: '"$SUDO_ASKPASS" Password: || sleep 60' };

  await using cancelled = open([step]);
  await cancelled.terminal.answer("◆  Password", "\x03");
  assert.equal(await cancelled.terminal.status(), 130);

  await using late = open([{ ...step, timeout: "1s" }]);
  assert.equal(await late.terminal.status(), 124);
  assert.doesNotMatch(late.terminal.screen(), /◆/);
  assert.deepEqual([cancelled.leftovers(), late.leftovers()], [[], []]);
});

Deno.test("under --no-input nothing is asked, and a helper of the user's own is kept", async () => {
  await using silent = open([{ title: "Push", run: GIT_LOGIN }], "belt --no-input");
  assert.equal(await silent.terminal.status(), 128);

  await using own = open([{ title: "Push", run: `${GIT_LOGIN} > login` }], "SSH_ASKPASS=echo belt");
  assert.equal(await own.terminal.status(), 0);
  assert.match(own.read("login"), /^username=Username for/m);
});

Deno.test("a program that gives ssh a terminal of its own, as sshpass does, can still answer there", async () => {
  const feeder = [
    "import os, pty",
    "pid, fd = pty.fork()",
    `if pid == 0: os.execvp("sh", ["sh", "-c", "${READ_KEY} > public"])`,
    "os.read(fd, 99)",
    "os.write(fd, b'open sesame\\n')",
    "os.wait()",
  ];
  await using run = open([{ run: NEW_KEY }, { title: "Feed", run: ["python3", "-c", feeder.join("\n")] }]);

  assert.equal(await run.terminal.status(), 0);
  assert.match(run.read("public"), /^ssh-ed25519 /);
});

Deno.test("a titled step that is interactive has the terminal", async () => {
  const script = "printf 'Password: ' >/dev/tty; read word </dev/tty; echo got $word";
  await using run = open([{ title: "Log in", run: script, interactive: true }]);

  await run.terminal.answer("Password:", "abc\r");
  assert.equal(await run.terminal.status(), 0);
  assert.match(run.terminal.screen(), /^. {2}Log in\nPassword: abc\ngot abc$/);
});

const READ = "read word </dev/tty";
const HINTS: Record<string, [steps: unknown[], script: string, hint: RegExp]> = {
  "a titled step": [[{ title: "Log in", run: READ }], "belt", /add interactive: true to the step/],
  "a silent read": [[{ title: "Log in", run: "read -rsp Password: x", shell: "bash" }], "belt", /interactive: true/],
  "a parallel step": [[{ parallel: [READ, "true"] }], "belt", /run it before or after them/],
  "a script in a logged group": [
    [{ parallel: ["sh ask.sh", "true"], log: "grouped" }],
    `echo '${READ}' > ask.sh; belt`,
    /run it before or after them/,
  ],
  "belt show spin": [[], `belt show spin -- sh -c '${READ}'`, /run it without the spinner/],
  "another failure": [[{ title: "Fail", run: "echo sudo >&2; exit 3" }], "belt", /^(?![^]*no terminal)/],
};

for (const [name, [steps, script, hint]] of Object.entries(HINTS)) {
  Deno.test(`${name} fails at once, and says what to change if it wanted the terminal`, async () => {
    await using run = open(steps, script);

    assert.notEqual(await run.terminal.status(), 0);
    assert.match(run.terminal.screen(), hint);
  });
}

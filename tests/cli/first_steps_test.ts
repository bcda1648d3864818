// What a new user is likely to get wrong, and what they are told.
import assert from "node:assert/strict";
import { ask, command, option, output, parse, run } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";
import { exec } from "../support/process.ts";

async function belt(file: string | undefined, ...args: string[]) {
  using here = folder(file === undefined ? {} : { "toolbelt.yaml": file });
  return await here.belt(args);
}

Deno.test("a setting that the compiler would refuse is refused when the types are not checked", async () => {
  const withOption = (one: unknown) => () => run(command({ options: { n: one as never } }), { args: [] });
  const MISTAKES: [() => unknown, RegExp][] = [
    [withOption(option.text({ requird: true } as never)), /no setting "requird". Did you mean "required"/],
    [withOption(option.text({ validate: () => "bad" } as never)), /Call \.validate\(\.\.\.\) on the option/],
    [withOption(option.select({ choices: ["a"] } as never)), /takes its choices first/],
    [() => run(command({ action() {} } as never)), /no setting "action". Did you mean "run"/],
    [() => run(command({ commands: [] as never })), /Give commands by name/],
    [() => run({ name: "x" } as never), /wrap its settings in command/],
    [() => ask("Name?" as never), /ask\(\) takes an option/],
    [async () => (await output()).spin("Wait", Promise.resolve() as never), /must be a function/],
  ];
  for (const [mistake, message] of MISTAKES) {
    const { status, stderr } = await play(mistake);
    assert.match(stderr, message);
    assert.deepEqual([status, stderr.includes("mistake in the program")], [1, true]);
  }
});

Deno.test("an option keeps the choices that it was made with", () => {
  const choices = ["a"];
  const pick = option.select(choices);
  choices.push("b");
  assert.throws(() => parse({ pick }, ["--pick", "b"]), /"b" is not one of a/);
});

Deno.test("a value that starts with -h is an error, not a request for help", async () => {
  const file = "options: { token: secret, extra: { short: e } }\nrun: echo ran";
  for (const args of [["--token", "-hX9abc"], ["--token", "-hello"], ["-hxyz"]]) {
    const { status, stdout } = await belt(file, ...args);
    assert.deepEqual([status, stdout], [2, ""]);
  }
  assert.match((await belt(file, "--token", "-h")).stdout, /Usage/);
});

Deno.test("a guess at a command gets the right one", async () => {
  const file = "commands: { up: echo up }";
  const GUESSES: [string | undefined, string[], string][] = [
    [file, ["init"], '"belt self init"'],
    [undefined, ["confirm", "Go"], '"belt ask confirm"'],
    [undefined, ["spin"], '"belt show spin"'],
    [undefined, ["ask", "choose", "a"], '"belt ask select"'],
    [undefined, ["ask", "Name?"], "belt ask text MESSAGE"],
    [undefined, ["show", "spin", "Packing", "--", "true"], "--title TITLE"],
  ];
  for (const [toolbelt, args, hint] of GUESSES) {
    const { status, stderr } = await belt(toolbelt, ...args);
    assert.deepEqual([status, stderr.includes(hint)], [2, true], stderr);
  }
});

Deno.test("self check warns of what is allowed but seldom meant, and of nothing else", async () => {
  const { status, stderr } = await belt(
    `commands:
  a:
    options:
      target: { choices: [x, y], message: Which? }
      name: { required: true, message: Name? }
    steps:
      - echo "hi $name"
      - cd /usr
      - for target in 1 2; do echo $target; done
      - name={{name}}; echo $name
  b: { description: Nothing }
`,
    "self",
    "check",
  );
  assert.equal(status, 0);
  assert.deepEqual(stderr.match(/^warning: .*/gm), [
    'warning: toolbelt.yaml:4:7: "target" has a message but is never asked, so it may be empty',
    "warning: toolbelt.yaml:7:9: $name is a shell variable, not the option",
    "warning: toolbelt.yaml:8:9: each step has a shell of its own, so this cd does nothing",
    'warning: toolbelt.yaml:11:3: "b" does nothing',
  ]);
});

Deno.test("a check may be a line, and confirm may be true or false", async () => {
  assert.match((await belt("checks: [exit 1]\nrun: echo ran")).stderr, /Check failed: exit 1/);
  assert.equal(
    (await belt("confirm: true\nrun: echo ran")).stderr,
    'error: "Go on?" needs an answer, and the run is non-interactive because there is no terminal\nPass --yes.\n',
  );
  assert.equal((await belt("confirm: false\nrun: echo ran")).stdout, "ran\n");
});

Deno.test("a variable that names a shell is known as one, and another program's -c is left alone", async () => {
  const file = (program: string) => `vars: { p: ${program} }\noptions: { v: text }\nrun: "{{vars.p}} -c {{v}}"`;
  assert.match((await belt(file("bash"), "self", "check")).stderr, /would be run as code by the shell -c/);
  assert.equal((await belt(file("nginx"), "self", "check")).status, 0);
});

Deno.test("--verbose shows captured output, with secrets masked", async () => {
  const file = "options: { key: secret }\nsteps: [{ title: Get, run: 'echo got {{key}}', capture: out }]";
  assert.match((await belt(file, "--key", "hunter22", "--verbose")).stderr, /^│ {2}got \*{8}$/m);
});

Deno.test("belt ask takes ready rules, and no flag that would print its settings", async () => {
  const asking = (...args: string[]) => belt(undefined, "ask", ...args);
  assert.equal((await asking("text", "Q", "--default", " a ", "--transform", "trim,upperCase")).stdout, "A\n");
  assert.match((await asking("text", "Q", "--default", "a", "--validate", "email")).stderr, /email address/);
  for (const flags of [["--dry-run"], ["--print", "json"]]) {
    const { status, stdout, stderr } = await asking("secret", "Q", "--default", "hunter22", ...flags);
    assert.deepEqual([status, stdout, stderr.includes("hunter22")], [2, "", false]);
  }
  using here = folder();
  assert.equal((await here.belt(["ask", "text", "Q", "--interactive"], { keys: "a<Enter>" })).stdout, "a\n");
});

Deno.test("a script stops at --dry-run, and its help is its own", async () => {
  using here = folder({
    "options.yaml": "name: backup\noptions: { mode: { default: gz } }",
    "backup.sh": 'eval "$(belt -f options.yaml --print sh "$@")"; touch ran',
  });
  const script = (flag: string) => exec(["sh", "backup.sh", flag], { cwd: here.path });
  assert.match((await script("--dry-run")).stderr, /mode = gz {2}\(from the default\)/);
  const { stderr: help } = await script("-h");
  assert.match(help, /^Usage: backup \[options\]/);
  assert.doesNotMatch(help, /--print|--version/);
  assert.ok(!here.has("ran"));
});

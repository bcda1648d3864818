// The marked table has no Latin letter, and nor has any text of these programs. A Latin word in the output is one that
// the table does not reach.
import assert from "node:assert/strict";
import {
  ask,
  command,
  defaultWording,
  option,
  type Options,
  parse,
  plainPrompter,
  validators,
  wizard,
  type Wording,
} from "../../../mod.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { loadToolbelt } from "../../../src/toolbelt/mod.ts";

const toCyrillic = (letter: string) => String.fromCharCode(0x430 + letter.toLowerCase().charCodeAt(0) - 0x61);
const mark = (text: string) => text.replace(/\{\w+\}|[a-z]/gi, (part) => part.length > 1 ? part : toCyrillic(part));
const wording: Wording = Object.fromEntries(Object.entries(defaultWording).map(([key, text]) => [key, mark(text)]));

/** What a user types, and the pattern of a date. */
const NOT_WORDS = /--[\w[\]-]+|\b(self|json|yaml|env|sh)\b|y{2,4}-mm-dd/gi;

function assertMarked(text: string) {
  assert.match(text, /\p{Script=Cyrillic}/u);
  assert.deepEqual(text.replace(NOT_WORDS, "").match(/[a-z]{2,}/gi), null, text);
}

const asked = { message: "?", required: true } as const;
const many = Array.from({ length: 50 }, (_, index) => String(index + 100));
const QUESTIONS = [
  option.text({ ...asked, min: 2, placeholder: "1", suggest: many }),
  option.secret({ ...asked, min: 2 }),
  option.number({ ...asked, min: 1, max: 5 }),
  option.integer({ ...asked, min: 1, max: 5, widget: "slider" }),
  option.count({ ...asked, max: 3 }),
  option.duration({ ...asked, min: "1h" }),
  option.map(asked),
  option.boolean({ ...asked, mustBeYes: true }),
  option.boolean({ message: "?", widget: "toggle", default: true, timeout: "9s" }),
  option.date(asked),
  option.list({ ...asked, min: 2 }),
  option.multiline(asked),
  option.path({ ...asked, mustExist: true }),
  option.select(["1", { value: "2", disabled: true }], { message: "?" }),
  option.select(many, asked),
  option.select(many, { ...asked, widget: "search" }),
  option.select(["1", "2"], { ...asked, widget: "key" }),
  option.multiselect(["1", "2"], { ...asked, min: 2 }),
  option.multiselect(many, { ...asked, widget: "search" }),
  option.text(asked).validate(validators.warning(validators.email())),
];

Deno.test("every prompt is in the program's words, also after a refusal and a resize", async () => {
  for (const question of QUESTIONS) {
    const session = await start(() => ask(question as never, { wording }));
    const screens = [session.screen()];
    for (const act of [() => session.resize(70, 20), () => session.type("99"), () => session.press("enter")]) {
      await act();
      screens.push(session.screen());
    }

    await session.signal("SIGINT");
    assertMarked(screens.join("\n"));
  }
});

Deno.test("every plain question is in the program's words", async () => {
  for (const question of QUESTIONS) {
    let text = "";
    const prompter = plainPrompter(ReadableStream.from(["\n9\n"]), (part) => text += part);
    await ask(question as never, { wording, prompter }).catch((error) => text += error.message);

    assertMarked(text);
  }
});

Deno.test("the header, the review and the offer to resume are in the program's words", async () => {
  const HOME = Deno.makeTempDirSync();
  const questions = { a: option.boolean(asked), b: option.text(asked) };
  const target = () => wizard(questions, { wording, name: "z", review: true, header: true, resume: true });

  try {
    const first = await start(target, { env: { HOME } });
    await first.press("enter");
    assertMarked(first.screen());
    await first.press("1", "enter");
    assert.ok(first.screen().includes(mark("Review your answers")));
    assertMarked(first.screen());
    await first.press("ctrl+c");
    await first.result();

    const second = await start(target, { env: { HOME } });
    assert.ok(second.screen().includes(mark("Resume where")));
    assertMarked(second.screen());
    await second.press("ctrl+c");
    await second.result();
  } finally {
    Deno.removeSync(HOME, { recursive: true });
  }
});

const options: Options = {
  a: option.text({ min: 2, max: 3, deprecated: true, needs: ["b"] }),
  b: option.integer({ min: 1, default: 2, conflicts: ["c"] }),
  c: option.select(["1111", { value: "2", disabled: true }]),
  d: option.list({ max: 1, default: [] }),
  e: option.multiselect(many, { min: 2 }),
  f: option.boolean({ env: "F" }),
  g: option.date({ min: "2020-01-01", valueName: "G" }),
  k: option.integer({ implicit: 1, aliases: ["k1"], implies: { f: true } }),
  i: option.text().validate(validators.url()),
  j: option.duration({ max: "1s", valueName: "J" }),
};
const MISTAKES = [
  ...[
    "--aa",
    "--qqqq",
    "--b",
    "--no-f=1",
    "--a 1",
    "--b 0",
    "--b 1.5",
    "--b 1,5",
    "--c 1112",
    "--c 2",
    "--d 1 --d 2",
    "9",
  ],
  ...["--e 100", "--f=9", "--g 9", "--g 2019-01-01", "--g 2020-02-31", "--i 9", "--j 9h", "--j ?", "--b 3 --c 1111"],
].map((line) => line.split(" "));

const program = command({
  name: "z",
  envPrefix: false,
  version: "1",
  wording,
  examples: ["z x"],
  commands: {
    x: command({ options, run() {} }),
    y1: command({
      options: { a: option.text({ ...asked, positional: true }), b: option.text({ ...asked, env: "B" }) },
    }),
    w: command({ passthrough: true, run: () => ask(option.text(asked)) }),
  },
});

Deno.test("help and the reference are in the program's words", async () => {
  for (const line of ["--help", "help x", "y1 -h", "w -h", "self docs"]) {
    const { stdout } = await play(program, { args: line.split(" "), terminal: false });

    assertMarked(stdout.replaceAll("```text", ""));
  }
});

Deno.test("errors and warnings are in the program's words", async () => {
  const lines = [["y2"], ["9999"], ["y1"], ["y1", "1", "--no-input"], ["w"], ["x", "--a", "11"]];
  for (const args of [...lines, ...MISTAKES.map((mistake) => ["x", ...mistake])]) {
    assertMarked((await play(program, { args, terminal: false })).stderr);
  }
});

Deno.test("parse() takes a wording, for that call only", () => {
  for (const args of MISTAKES) {
    assert.throws(() => parse(options, args, { wording }), (error: Error & { hint?: string }) => {
      assertMarked(`${error.message} ${error.hint ?? ""}`);
      return true;
    });
  }

  assert.throws(() => parse(options, ["--qqqq"]), /Unknown flag --qqqq/);
});

Deno.test("a toolbelt file has its own wording", async () => {
  const folder = Deno.makeTempDirSync();
  try {
    const file = { name: "z", wording, options: { a: { type: "integer", required: true } }, run: "echo {{a}}" };
    Deno.writeTextFileSync(`${folder}/toolbelt.json`, JSON.stringify(file));
    const toolbelt = await loadToolbelt(`${folder}/toolbelt.json`);

    for (const args of [["--help"], [], ["--a", "?"]]) {
      const { stdout, stderr } = await play(toolbelt, { args, terminal: false });
      assertMarked(stdout + stderr);
    }
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});

Deno.test("yes and no are typed in the program's words", async () => {
  const german = { yes: "Ja", no: "Nein", yesKey: "j", yesWords: "klar", noWords: "keinesfalls" };
  const answers = { j: true, ja: true, klar: true, y: true, n: false, nein: false, keinesfalls: false };

  for (const [typed, expected] of Object.entries(answers)) {
    const question = option.boolean({ message: "?", default: !expected });
    const rich = await play(() => ask(question, { wording: german }), { keys: `${typed}<enter>` });
    const prompter = plainPrompter(ReadableStream.from([`${typed}\n`]), () => {});

    assert.deepEqual([rich.value, await ask(question, { wording: german, prompter })], [expected, expected], typed);
  }
});

Deno.test("questions that are open at once keep their own words, and values stay as they are", async () => {
  async function refuse(own?: Wording) {
    let text = "";
    const prompter = plainPrompter(ReadableStream.from(["{expected}\n1\n"]), (part) => text += part);
    await ask(option.number(asked), { wording: own, prompter });

    return /Error: (.*)/.exec(text)![1];
  }

  const texts = await Promise.all([
    refuse({ notNumber: ({ value }) => `1 ${value}` }),
    refuse({ number: "2" }),
    refuse(),
  ]);
  assert.deepEqual(texts, ['1 "{expected}"', '"{expected}" is not 2', '"{expected}" is not a number']);
});

Deno.test("an entry that cannot take effect draws a warning", async () => {
  const wrong = { unknownFlg: "x", unknownFlag: "{name}", yes: 1 } as never;
  const commands = { sub: command({ wording: { no: "Nein" }, run() {} }) };
  const { stderr } = await play(command({ name: "z", wording: wrong, commands }), { args: ["sub"] });

  assert.match(stderr, /no entry "unknownFlg". Did you mean "unknownFlag"/);
  assert.match(stderr, /"unknownFlag" has \{name\}, which is not filled in. It can have: \{flag\}/);
  assert.match(stderr, /"yes" must be a text or a function/);
  assert.match(stderr, /"wording" has no effect on "z sub"/);
});

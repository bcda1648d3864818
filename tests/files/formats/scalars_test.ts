import assert from "node:assert/strict";
import { command, main, option } from "../../../mod.ts";
import { toData } from "../../../src/files/formats/document.ts";
import { parseDocument } from "../../../src/files/formats/parse.ts";
import { play } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { assertHas } from "../../toolbelt/support.ts";

const read = async (text: string, path: string) => toData(await parseDocument({ name: path, path, text }));

const JSON_NUMBERS = ["1.10", "1.0", "1e3", "1E+03", "-0", "-0.0", "123456789012345678", "true"];
const OTHER_SCALARS = [
  ...["1_000", "0x10", "0xdead_BEEF", "0o640", "0b11", "+1", "inf", "-inf", "nan", "1_0.0_1"],
  ...["07:32:00", "07:32:00.5", "1979-05-27", "1979-05-27T07:32:00Z", "1979-05-27 07:32:00-07:00"],
];

Deno.test("every kind of scalar stays as written, in each format that has it", async () => {
  const all = [...JSON_NUMBERS, ...OTHER_SCALARS];
  assert.deepEqual(await read(`a = [${all.join(", ")}]`, "f.toml"), { a: all });
  assert.deepEqual(await read(`a: [${all.join(", ")}]`, "f.yaml"), { a: all });
  assert.deepEqual(await read(`{ "a": [${JSON_NUMBERS.join(", ")}] }`, "f.json"), { a: JSON_NUMBERS });
});

Deno.test("TOML values are told from keys, strings and comments that look like them", async () => {
  const text = String.raw`
    2 = 1.0 # 1 = 1.00
    1 = 1.00
    text = """x = 5 \""" ["""""
    raw = '''= 6'''
    1979-05-27 = [ # = 7
      [0x1, { 3 = 0b1, 4.5 = [], 6 = +1 }], "=", 1e0,
    ]
    [[10.20]]
    a = 07:32:00
    [[10.20]]
    a = 07:32:00.0`;

  assert.deepEqual(await read(text, "f.toml"), {
    2: "1.0",
    1: "1.00",
    text: 'x = 5 """ [""',
    raw: "= 6",
    "1979-05-27": [["0x1", { 3: "0b1", 4: { 5: [] }, 6: "+1" }], "=", "1e0"],
    10: { 20: [{ a: "07:32:00" }, { a: "07:32:00.0" }] },
  });
});

Deno.test("where a toolbelt wants a number, 1_000 and 0x10 are numbers", async () => {
  using here = folder({
    "toolbelt.toml": `
      vars.size = 2_000
      [commands.say]
      options.at.default = 07:32:00
      options.id.default = 0x10
      options.n = { type = "integer", default = 0x10, max = 1_000 }
      options.size = { type = "number", default = "{{vars.size}}" }
      steps = [
        { run = "echo {{at}} {{id}} {{n}} {{size}}", timeout = 1_000, retry = 0b1 },
        { run = "echo full", when = { field = "n", equals = 1_000 } },
      ]
      [commands.call]
      steps = [{ call = "say", with = { n = 1_000, id = 1_000 } }]`,
    "answers.toml": "n = 0b11\nid = 0b11",
  });

  assert.equal((await here.belt(["say"])).stdout, "07:32:00 0x10 16 2000\n");
  assert.equal((await here.belt(["call"])).stdout, "07:32:00 1_000 1000 2000\nfull\n");
  assert.equal((await here.belt(["say", "--answers", "answers.toml"])).stdout, "07:32:00 0b11 3 2000\n");
  assertHas((await here.belt(["say", "--n", "1001"])).stderr, "at most 1000");
});

Deno.test("a number of an answers file picks a choice that is a number", async () => {
  const program = command({ name: "p", options: { rate: option.select([9600, 115200]) } });
  const { stdout } = await play(() => main(program), { args: ["--answers", "-"], stdin: "rate = 115_200" });
  assert.deepEqual(JSON.parse(stdout), { rate: 115200 });
});

Deno.test("numbers stay as written in a variable that holds a JSON list of texts", async () => {
  const program = command({ name: "p", options: { tags: option.list() } });
  const { stdout } = await play(() => main(program), { env: { P_TAGS: "[1.10, 2.0]" }, terminal: false });
  assert.deepEqual(JSON.parse(stdout), { tags: ["1.10", "2.0"] });
});

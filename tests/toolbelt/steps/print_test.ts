import assert from "node:assert/strict";
import { folder } from "../../support/folder.ts";

async function run(step: object) {
  const options = { app: { default: "shop" }, token: { type: "secret", default: "hunter2secret" } };
  using here = folder({ "toolbelt.json": JSON.stringify({ options, steps: [step] }) });

  return await here.belt([]);
}

Deno.test("print draws a box or a note on stderr, with values in its title", async () => {
  const cases: [keys: object, expected: string][] = [
    [{ box: true }, "╭──────╮\n│ Done │\n╰──────╯"],
    [{ box: "{{app}}" }, "╭─ shop ─╮\n│ Done   │\n╰────────╯"],
    [{ box: { border: "ascii", width: 10, align: "right", padding: [0, 0] } }, "+--------+\n|    Done|\n+--------+"],
    [{ note: true }, "◇  Note\n│  Done"],
    [{ note: "Next for {{app}}", box: false }, "◇  Next for shop\n│  Done"],
  ];

  for (const [keys, expected] of cases) {
    const { stdout, stderr } = await run({ print: "Done", ...keys });
    assert.deepEqual([stdout, stderr], ["", `${expected}\n`]);
  }
});

Deno.test("a box shows no secret", async () => {
  const { stderr } = await run({ print: "{{token}}", box: { title: "{{token}}", width: 12 } });

  assert.match(stderr, /^╭/);
  assert.doesNotMatch(stderr, /hunt/);
});

Deno.test("a wrong look is a mistake in the file", async () => {
  const cases: [keys: object, error: RegExp][] = [
    [{ box: true, level: "warn" }, /cannot have both level and box/],
    [{ box: { padding: [1, 2, 3] } }, /expected a number from 0 to 99 or two of them/],
    [{ box: { width: 2 } }, /not a width from 6 to 999/],
    [{ note: "{{ap}}" }, /toolbelt\.json:1:\d+: .*ap/],
  ];

  for (const [keys, error] of cases) assert.match((await run({ print: "Done", ...keys })).stderr, error);
});

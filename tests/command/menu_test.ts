import assert from "node:assert/strict";
import { command, option, questions } from "../../mod.ts";
import { play, start } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

const env = { LANG: "C.UTF-8" };
const text = option.text({ required: true });

const deploy = command({
  options: questions().note("Read this").ask("stage", text).ask("tag", text),
  onCancel: () => console.log("cancelled"),
  run: (values) => values,
});
const db = command({ commands: { dump: command({ options: { table: text }, run: (values) => values }) } });
const shop = command({
  name: "shop",
  commands: {
    build: command({ run: () => "built" }),
    deploy,
    db: { load: () => db },
    late: command({ run: (_, context) => context.ask(text) }),
  },
});

Deno.test("Esc on a picked command's first question returns to the menu, and leaves no line", async () => {
  const session = await start(shop, { env });
  await session.type("deploy\rdev\r");
  await session.press("escape");
  assert.match(session.screen(), /Stage[^]*esc back/);

  await session.press("escape");
  assert.match(session.screen(), /^◆ {2}shop: which command\?[^]*› (● )?deploy[^]*esc cancel/);

  await session.type("build\r");
  const { value, screen, stdout, stderr } = await session.result();
  assert.deepEqual([value, stdout, stderr], ["built", "", "Next time: shop build\n"]);
  assert.match(screen, /^◇ {2}shop: which command\? · build/);
});

Deno.test("Esc leads out of nested menus one at a time, and then cancels", async () => {
  const session = await start(shop, { env });
  await session.type("db\r");
  await session.press("enter", "escape");
  assert.match(session.screen(), /^◇ {2}shop: which command\? · db\n│\n◆ {2}shop db: which command\?[^]*esc back/);

  await session.press("escape");
  assert.match(session.screen(), /^◆ {2}shop: which command\?/);

  await session.press("escape");
  assert.equal((await session.result()).status, 130);
});

Deno.test("there is no way back to the menu by Ctrl+C, from a handler, or from a command that was typed", async () => {
  assert.equal((await play(shop, { keys: "deploy<enter><ctrl+c>" })).stdout, "cancelled\n");
  assert.equal((await play(shop, { keys: "late<enter><escape>" })).status, 130);
  assert.equal((await play(shop, { args: ["deploy"], keys: "<escape>" })).status, 130);
});

Deno.test("in plain mode < returns to the menu, with the answers that stdin gave", async () => {
  const session = await start(shop, { env: { ACCESSIBLE: "1" }, args: ["--answers", "-"], stdin: "{}" });
  for (const line of ["deploy", "<", "build"]) await session.type(`${line}\r`);

  assert.equal((await session.result()).value, "built");
});

Deno.test("Esc returns to the menu from the questions of a command's deps", async () => {
  const commands = {
    gen: { options: { kind: { required: true } }, steps: [{ print: "gen {{kind}}" }] },
    ship: { deps: ["gen"], steps: [{ print: "ship" }] },
    both: { options: { stage: { required: true } }, deps: ["gen"] },
  };
  using here = folder({ "toolbelt.json": JSON.stringify({ commands }) });
  const keys = "ship<enter><escape>both<enter>dev<enter><escape><escape>gen<enter>x<enter>";
  const { stdout, screen } = await here.belt([], { keys, env });

  assert.equal(stdout, "gen x\n");
  assert.doesNotMatch(screen, /ship|both|Stage/);
});

import assert from "node:assert/strict";
import { greet } from "../../examples/greet.ts";
import { paint } from "../../examples/paint.ts";
import { todo } from "../../examples/todo.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

Deno.test("greet greets", async () => {
  assert.equal((await play(greet, { args: ["-n", "Ada", "--shout"], keys: "<down><enter>" })).stdout, "HALLO, ADA!\n");
});

Deno.test("paint works out litres and tins", async () => {
  const room = (line: string) => play(paint, { args: line.split(" "), terminal: false });
  const { stdout } = await room("-w 12 --height 2.5 --surface plaster --doors 1");
  assert.equal(stdout, "28.2 m² takes 7.1 l: buy 3 × 2.5 l\n");
  assert.match((await room("-w 1 --height 1 --surface brick --doors 1")).stderr, /leave no wall/);
});

Deno.test("todo stores its items, and leaves a file that it cannot read as it is", async () => {
  using here = folder();
  const run = (line: string, keys?: string) =>
    play(todo, { args: line.split(" "), keys, env: { TODO_FILE: `${here.path}/list.json` } });
  assert.match((await run("done")).stderr, /There are no such items/);
  assert.equal((await run("add Shop -d 2030-01-31")).stdout, "Added 1: Shop\n");
  await run("add", "Call Ada, then Bob<enter>");
  await run("add Third");
  await run("done", "<down><space><enter>");
  await run("rm 3");
  assert.equal((await run("ls -a")).stdout, "1 [ ] Shop (due 2030-01-31)\n2 [x] Call Ada, then Bob\n");
  assert.equal((await run("done 9")).status, 2);
  assert.equal(JSON.parse(here.read("list.json")).format, 1);
  for (const text of ['{"format": 2}', '{"format": 1, "it', "null"]) {
    here.write("list.json", text);
    assert.deepEqual([(await run("add More")).status, here.read("list.json")], [2, text]);
  }
});

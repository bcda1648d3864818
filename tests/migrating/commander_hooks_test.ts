import assert from "node:assert/strict";
import { command, FailedError, option } from "../../mod.ts";
import { leaf, program } from "./commander_support.ts";

Deno.test("hooks nest round the handler, are waited for, and see the command that runs", async () => {
  const log: string[] = [];
  const note = (entry: string) => async () => void log.push(await Promise.resolve(entry));
  const pour = command({
    options: { cup: option.text() },
    before: note("warm"),
    run: note("pour"),
    after: note("wipe"),
  });
  const brew = program({
    commands: { pour },
    before: (_, { path, values }) => note(`${path} ${values.cup}`)(),
    after: note("wash"),
  });

  await brew.prints("--help");
  await brew.prints("pour --cup mug");
  assert.deepEqual(log, ["pour mug", "warm", "pour", "wipe", "wash"]);
});

Deno.test("the hook after a handler runs on failure too", async () => {
  const outcomes: boolean[] = [];
  const brew = program({
    run: () => Promise.reject(new FailedError("Spilt")),
    after: (_values, _context, { ok }) => outcomes.push(ok),
  });

  assert.equal((await brew.start("")).status, 1);
  assert.deepEqual(outcomes, [false]);
});

Deno.test("a parent's check runs for a subcommand, but only once its line has been parsed", async () => {
  const seen: string[] = [];
  const brew = program({
    checks: [{ title: "The kettle is on", run: (_, { path }) => void seen.push(path.join(" ")) }],
    commands: { pour: leaf({ options: { cup: option.text({ required: true }) } }) },
  });

  await brew.refuses("pour", /--cup/);
  assert.deepEqual(seen, []);

  await brew.start("pour --cup mug");
  assert.deepEqual(seen, ["pour"]);
});

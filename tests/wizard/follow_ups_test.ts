import assert from "node:assert/strict";
import { option, questions } from "../../mod.ts";
import { assertHas, outputOf, refusalOf } from "../toolbelt/support.ts";
import { unattended, walked } from "./person.ts";

const number = option.integer({ required: true });
const sure = option.boolean({ required: true });
const picked = questions().ask("services", option.multiselect(["db", "cache"], { required: true }));

Deno.test("a route to follow-ups, forward or back, leads to the first of them", async () => {
  const flow = picked.ask("quick", sure, { routes: { true: "config" } }).ask("slow", number)
    .each("config", "services", () => ({ port: number }))
    .ask("done", sure, { routes: { false: "config" } });
  const { value, log } = await walked(flow, [["cache"], true, 1, false, 2, true]);
  assert.deepEqual(log.slice(2, 5), ["config.cache.port", "done", "config.cache.port[1]"]);
  assert.deepEqual(value, { services: ["cache"], quick: true, config: { cache: { port: 2 } }, done: true });
  const { stderr } = await unattended(flow, { answers: { services: ["db"], quick: true, done: true } });
  assert.match(stderr, /missing.*\n {2}config\.db\.port/);
});

Deno.test("a jump out of follow-ups keeps their answers", async () => {
  const own = () => questions().ask("port", number).ask("last", sure, { routes: { true: "$end" } });
  const { value } = await walked(picked.each("config", "services", own).ask("more", number), [["db"], 5, true]);
  assert.deepEqual(value, { services: ["db"], config: { db: { port: 5, last: true } } });
});

Deno.test("hooks, next and validators of a follow-up know its siblings by their short names", async () => {
  const own = () =>
    questions().ask("min", number)
      .ask("max", number.validate((max, { answers }) => max === answers.min ? "Same as min" : undefined), {
        onLeave: (max, { min }) => max < min ? { goto: "min" } : undefined,
        next: (max, { min }) => max - min < 10 ? "note" : undefined,
      })
      .ask("why", number)
      .ask("note", number, { onEnter: ({ min }) => min === undefined ? { refuse: "No min" } : undefined });
  const { value, log } = await walked(picked.each("config", "services", own), [["db"], 5, 5, 1, 0, 1, 7]);
  assert.ok(log.includes("! Same as min"));
  assert.deepEqual(value, { services: ["db"], config: { db: { min: 0, max: 1, note: 7 } } });
});

Deno.test("in a file, type each obeys when and next, and refuses keys that would do nothing", async () => {
  const file = (more: object) => ({
    options: {
      services: { type: "multiselect", choices: ["db"], default: ["db"] },
      custom: "boolean",
      config: { type: "each", of: "services", options: { port: { type: "integer", required: true } }, ...more },
      last: { default: "x" },
    },
  });
  const flow = file({ when: "custom", next: "$end" });
  assert.deepEqual(JSON.parse(await outputOf(flow)), { services: ["db"], custom: false, last: "x" });
  assert.deepEqual(JSON.parse(await outputOf(flow, ["--custom", "--config-db-port", "1"])), {
    services: ["db"],
    custom: true,
    config: { db: { port: 1 } },
  });
  assertHas(await refusalOf(file({ required: true })), 'type each has no "required"');
  assertHas(await refusalOf({ options: { a: { options: { b: "text" } } } }), '"options" goes only with type each');
});

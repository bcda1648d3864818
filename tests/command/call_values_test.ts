import assert from "node:assert/strict";
import { type Answers, command, option, type Options, wizard } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

const transformed = () => ({
  site: option.text({ default: "https://example.com/" }).transform((text) => new URL(text)),
  wait: option.text({ default: "5s", pattern: /s$/ }).transform((text) => parseInt(text) * 1000),
  stage: option.select(["prod"], { default: "prod" }).transform((name) => name.toUpperCase()),
});
const echo = (values: object) => JSON.parse(JSON.stringify(values));

/** What a command with `own` options gets when one with `callers` options hands it `pick(values)`. */
async function received(callers: Options, own: Options, pick: (values: Answers) => Answers) {
  const outer = command({ options: callers, run: (values, context) => context.call("inner", pick(values)) });
  const app = command({ commands: { outer, inner: command({ options: own, run: echo }) } });
  const { value, stderr } = await play(app, { args: ["outer"] });

  return value ?? stderr;
}

Deno.test("a handler can pass its transformed values to a command with the same or like options", async () => {
  const options = transformed();
  const expected = { site: "https://example.com/", wait: 5000, stage: "PROD" };

  assert.deepEqual(await received(options, options, (values) => values), expected);
  assert.deepEqual(await received(options, transformed(), (values) => ({ ...values })), expected);
});

Deno.test("a shared transform is not applied twice, and an option without one gets the transformed value", async () => {
  const doubled = { n: option.integer({ default: 2 }).transform((n) => n * 2) };

  assert.deepEqual(await received(doubled, doubled, ({ n }) => ({ n })), { n: 4 });
  assert.deepEqual(await received(doubled, doubled, () => ({ n: 5 })), { n: 10 });
  assert.deepEqual(await received(doubled, { n: option.integer() }, ({ n }) => ({ n })), { n: 4 });
});

Deno.test("all of a handler's values may go to a command that has fewer options, but no stray name", async () => {
  const { wait } = transformed();

  assert.deepEqual(await received(transformed(), { wait }, (values) => values), { wait: 5000 });
  assert.match(String(await received(transformed(), { wait }, ({ site }) => ({ site }))), /has no option "site"/);
});

Deno.test("the env of a call is a source: below given values and flags, above the environment", async () => {
  const env = { APP_STAGE: "call" };
  const app = command({
    name: "app",
    options: { stage: option.text({ default: "default" }) },
    commands: {
      inner: command({ run: ({ stage }: Answers) => stage }),
      middle: command({ run: (_, context) => context.call("inner") }),
      outer: command({ run: (_, context) => context.call("middle", {}, { env }) }),
      named: command({ run: (_, context) => context.call("inner", { stage: "named" }, { env }) }),
    },
  });

  assert.equal((await play(app, { args: ["outer"] })).value, "call");
  assert.equal((await play(app, { args: ["outer"], env: { APP_STAGE: "outside" } })).value, "call");
  assert.equal((await play(app, { args: ["outer", "--stage", "flag"] })).value, "flag");
  assert.equal((await play(app, { args: ["named"] })).value, "named");
});

Deno.test("an empty variable for a required secret is accepted, with one warning that names it", async () => {
  const options = { token: option.secret({ required: true }), spare: option.secret() };
  const inner = command({ inherits: options, run: ({ token }) => token });
  const app = command({
    name: "app",
    dotenv: true,
    options,
    commands: { inner, outer: command({ run: (_, context) => context.call("inner") }) },
  });
  const env = { APP_TOKEN: "", APP_SPARE: "" };
  const warning = 'APP_TOKEN is empty, so the required secret "token" is empty too\n';

  const { value, stderr } = await play(app, { args: ["outer"], env });
  assert.deepEqual([value, stderr], ["", `warning: ${warning}`]);
  assert.equal(
    (await play(() => wizard({ token: options.token }, { name: "app" }), { env })).stderr,
    `warning: ${warning}`,
  );
  assert.equal((await play(app, { args: ["inner", "--token="] })).stderr, "");

  using here = folder({ ".env": "APP_TOKEN=\n" });
  assert.match(
    (await play(app, { args: ["inner"], cwd: here.path })).stderr,
    /^warning: \.env:1:\d+: APP_TOKEN is empty/,
  );
});

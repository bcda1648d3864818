// Most of this file is tested by the type checker.
import assert from "node:assert/strict";
import { command, option, questions, type Values, wizard } from "../../mod.ts";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
/** Compiles only if the series resolves to exactly `Expected`. */
const resolvesTo = <Expected>() => <O>(series: O, ..._: Same<Values<O>, Expected> extends true ? [] : [never]) =>
  series;

const text = option.text({ required: true });
const kind = option.select(["web", "cli"], { required: true });
const start = questions().ask("kind", kind);
type Kind = "web" | "cli";

Deno.test("earlier answers are typed, and later or misspelt ones do not compile", () => {
  start.ask("port", option.integer(), { when: ({ kind }) => kind satisfies Kind && kind === "web" });
  // @ts-expect-error: "api" is not a choice
  start.ask("port", option.integer(), { when: ({ kind }) => kind === "api" });
  // @ts-expect-error: name is asked later
  start.ask("port", option.integer(), { message: ({ name }) => `${name}` }).ask("name", text);
  // @ts-expect-error: a question cannot use its own answer
  start.ask("port", option.integer(), { when: ({ port }) => port === 1 });
  // @ts-expect-error: nor can a step use a later one
  start.step("size", ({ name }) => name).ask("name", text);
  // @ts-expect-error: nor can a note
  start.note(({ name }) => `${name}`);
  // @ts-expect-error: the default has the wrong type
  start.ask("port", option.integer(), { default: ({ kind }) => kind });
  // @ts-expect-error: so has the derived value
  start.ask("port", option.integer({ required: true }), { when: () => false, otherwise: "none" });
  // @ts-expect-error: a route for an answer that cannot be given
  questions().ask("kind", kind, { routes: { api: "$end" } });
  // @ts-expect-error: an unknown key
  start.ask("port", option.integer(), { when: () => true, whne: () => true });
  // @ts-expect-error: follow-ups for a question that is not there
  assert.throws(() => start.each("config", "services", () => ({ text })), /need an earlier multiselect/);
});

Deno.test("an answer is optional in the result exactly when it may be passed over", () => {
  const series = [
    resolvesTo<{ kind: Kind; name: string }>()(start.ask("name", text)),
    resolvesTo<{ kind: Kind; name?: string }>()(start.ask("name", text, { when: () => true })),
    resolvesTo<{ kind: Kind; name: string }>()(start.ask("name", text, { when: () => true, otherwise: "x" })),
    resolvesTo<{ kind: Kind; name?: string }>()(
      questions().ask("kind", kind, { routes: { cli: "$end" } }).ask("name", text),
    ),
    resolvesTo<{ kind: Kind; a: string; b?: string }>()(start.ask("a", text, { next: "$end" }).page("P", { b: text })),
    resolvesTo<{ kind: Kind; a: string; b: string }>()(
      start.ask("a", text, { onLeave: (a) => a === "" ? { goto: "kind" } as const : undefined }).ask("b", text),
    ),
    resolvesTo<{ kind: Kind; a: string; b?: string }>()(
      start.ask("a", text, { onLeave: (a) => a === "" ? { goto: "$end" } : undefined }).ask("b", text),
    ),
    resolvesTo<{ kind: Kind; ok: boolean; b: string }>()(
      start.ask("ok", option.boolean(), { routes: { false: "$back" } }).ask("b", text),
    ),
    resolvesTo<{ kind: Kind; name: string }>()(start.ask("name", option.text(), { default: ({ kind }) => kind })),
    resolvesTo<{ kind: Kind; size: number }>()(start.step("size", ({ kind }) => Promise.resolve(kind.length))),
  ];
  assert.ok(series.every(({ fields }) => fields[0].name === "kind"));
});

Deno.test("follow-ups, carried answers and a command's handler get their types", async () => {
  const series = questions<{ user: string }>()
    .ask("picks", option.multiselect(["db", "cache"], { required: true }))
    .each("config", "picks", () => ({ port: option.integer({ default: 1 }) }))
    .step("home", ({ user }) => `/home/${user}`);
  const { user, home, config } = await wizard(series, {
    answers: { user: "ada", picks: ["db"] },
    prompter: {
      tell() {},
      ask: async ({ questions: [{ check }] }) => [await check(5) as never],
    },
  });
  const port: number | undefined = config.db?.port;
  // @ts-expect-error: not a choice
  config.queue;
  assert.deepEqual([user satisfies string, home satisfies string, port], ["ada", "/home/ada", 5]);
  command({ options: start, run: ({ kind }) => kind satisfies Kind });
});

const services = questions().ask("picks", option.multiselect(["db", "web", "cache"], { required: true }));
const port = option.integer({ default: 5432 });
const url = option.text({ default: "/" });

Deno.test("follow-ups that are listed by pick have each pick's own types", async () => {
  const series = services.each("config", "picks", { db: { port }, web: { url } });
  const { config } = await wizard(series, { answers: { picks: ["db", "web", "cache"] } });

  assert.deepEqual(config, { db: { port: 5432 }, web: { url: "/" }, cache: {} });
  assert.equal(config.db?.port satisfies number | undefined, 5432);
  // @ts-expect-error: only web has a url
  assert.equal(config.db?.url, undefined);
  // @ts-expect-error: there is no such choice
  assert.throws(() => services.each("config", "picks", { db: { port }, api: { url } }), /"api", which is no choice/);
});

Deno.test("a function may give different follow-ups for each pick", async () => {
  const series = services.each("config", "picks", (pick) => pick === "db" ? { port } : { url });
  const { config } = await wizard(series, { answers: { picks: ["db", "web"] } });

  assert.equal(config.db?.port satisfies number | undefined, 5432);
  assert.equal(config.web?.url satisfies string | undefined, "/");
  // @ts-expect-error: the function may have given the other set
  assert.equal(config.db!.port satisfies number, 5432);
});

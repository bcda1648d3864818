import assert from "node:assert/strict";
import { option, questions, widget, wizard } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { BACK, CANCEL, ENTER, person, unattended, walked } from "./person.ts";

const text = option.text({ required: true });
const kind = option.select(["web", "cli", "none"], { required: true });
const branching = questions()
  .ask("kind", kind, { routes: { cli: "binary", none: "$end" } })
  .ask("port", option.integer({ required: true }), { next: "owner" })
  .ask("binary", text)
  .ask("owner", text);

Deno.test("routes, next and $end pick the path, asked or unattended", async () => {
  const paths = [{ kind: "web", port: 80, owner: "ada" }, { kind: "cli", binary: "b", owner: "ada" }, { kind: "none" }];
  for (const path of paths) {
    assert.deepEqual((await walked(branching, Object.values(path))).value, path);
    const answers = { port: 80, binary: "b", owner: "ada", ...path };
    assert.deepEqual((await unattended(branching, { answers })).value, path);
  }
});

Deno.test("next may be an async function of the value and the earlier answers", async () => {
  const flow = questions().ask("limit", option.integer({ default: 3 }))
    .ask("size", option.integer({ required: true }), {
      next: (size, { limit }) => Promise.resolve(size > limit ? undefined : "$end"),
    })
    .ask("reason", text);
  assert.deepEqual((await walked(flow, [ENTER, 2])).value, { limit: 3, size: 2 });
  assert.deepEqual((await walked(flow, [ENTER, 4, "big"])).value, { limit: 3, size: 4, reason: "big" });
});

Deno.test("a skipped question has no answer, or a derived one", async () => {
  const flow = questions().ask("kind", kind)
    .ask("port", option.integer(), { when: ({ kind }) => Promise.resolve(kind === "web") })
    .ask("entry", text, { when: ({ kind }) => kind === "web", otherwise: ({ kind }) => `${kind}.ts` });
  assert.deepEqual((await walked(flow, ["cli"])).value, { kind: "cli", entry: "cli.ts" });
  assert.deepEqual((await walked(flow, ["web", 1, "a.ts"])).value, { kind: "web", port: 1, entry: "a.ts" });
});

Deno.test("message, hint, choices and default follow earlier answers, and may be async", async () => {
  const flow = questions().ask("region", text).ask("zone", option.select([], { required: true }), {
    message: ({ region }) => Promise.resolve(`Zone in ${region}`),
    hint: ({ region }) => Promise.resolve(`${region} has two`),
    choices: ({ region }) => Promise.resolve([`${region}-1`, `${region}-2`]),
    default: ({ region }) => Promise.resolve(`${region}-2`),
  });
  const { value, turns } = await walked(flow, ["eu", ENTER]);
  const { message, hint, items } = turns[1].questions[0];
  assert.deepEqual([message, hint, items.map((item) => item.value)], ["Zone in eu", "eu has two", ["eu-1", "eu-2"]]);
  assert.deepEqual(value, { region: "eu", zone: "eu-2" });
  const refused = await unattended(flow, { answers: { region: "us", zone: "eu-1" } });
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /"eu-1" is not one of us-1, us-2/);
});

const services = questions()
  .ask("services", option.multiselect(["db", "cache"], { required: true }))
  .each("config", "services", (service) => ({
    tls: option.boolean(),
    cert: option.text({ when: ({ tls }) => tls === true, default: `${service}.pem` }),
  }));

Deno.test("each pick gets its follow-ups, which see each other", async () => {
  const expected = { services: ["db", "cache"], config: { db: { tls: true, cert: "db.pem" }, cache: { tls: false } } };
  assert.deepEqual((await walked(services, [["db", "cache"], true, ENTER, false])).value, expected);
  assert.deepEqual((await unattended(services, { answers: expected })).value, expected);
});

Deno.test("the follow-ups of a pick that is taken back are dropped", async () => {
  const { value } = await walked(services, [["db", "cache"], false, BACK, BACK, ["cache"], false]);
  assert.deepEqual(value, { services: ["cache"], config: { cache: { tls: false } } });
});

Deno.test("follow-ups may route among themselves, and have follow-ups", async () => {
  const flow = questions().ask("teams", option.multiselect(["a", "b"], { required: true })).each(
    "of",
    "teams",
    () =>
      questions()
        .ask("named", option.boolean(), { routes: { false: "roles" } })
        .ask("name", text)
        .ask("roles", option.multiselect(["dev", "ops"], { required: true }))
        .each("count", "roles", () => ({ people: option.integer({ required: true }) })),
  );
  const expected = { teams: ["b"], of: { b: { named: false, roles: ["ops"], count: { ops: { people: 2 } } } } };
  assert.deepEqual((await walked(flow, [["b"], false, ["ops"], 2])).value, expected);
  assert.deepEqual((await unattended(flow, { answers: expected })).value, expected);
});

Deno.test("going back prefills the earlier answer and drops an abandoned branch", async () => {
  const { value, log } = await walked(branching, ["web", 80, BACK, BACK, "cli", "b", "ada"]);
  assert.deepEqual(log, ["kind", "port", "owner", "port[80]", "kind[web]", "binary", "owner"]);
  assert.deepEqual(value, { kind: "cli", binary: "b", owner: "ada" });
});

Deno.test("Esc goes back from an empty required question and from a shown error", async () => {
  const options = { name: text, port: option.integer({ required: true, max: 9 }) };
  const keys = "ada<enter><escape>!<enter><enter><escape>!<enter>99<enter><escape>!<enter>7<enter>";
  assert.deepEqual((await play(options, { keys })).value, { name: "ada!!!", port: 7 });
});

Deno.test("Esc on the first question cancels", async () => {
  assert.equal((await play({ a: text, b: text }, { keys: "x<enter><escape><escape>" })).status, 130);
});

Deno.test("Enter on a placeholder is no answer, and Enter on a default is the default, validated", async () => {
  const options = {
    optional: option.text({ placeholder: "example" }),
    required: option.text({ placeholder: "example", required: true }),
    good: option.text({ default: "fine" }).transform((word) => word.toUpperCase()),
    bad: option.text({ default: "root" }).validate((name) => name === "root" ? "Not root" : undefined),
  };
  const { value } = await play(options, { keys: "<enter><enter>x<enter><enter><enter>me<enter>" });
  assert.deepEqual(value, { required: "x", good: "FINE", bad: "me" });
});

Deno.test("a stale choice is not prefilled, and a default that was taken follows the change", async () => {
  const flow = questions().ask("region", text)
    .ask("zones", option.multiselect([], { required: true }), { choices: ({ region }) => ["any", `${region}-1`] })
    .ask("host", option.text(), { default: ({ region }) => `${region}.test` })
    .ask("last", text);
  const { value, log } = await walked(flow, ["eu", ["any", "eu-1"], ENTER, BACK, BACK, BACK, "us", ENTER, ENTER, "z"]);
  assert.deepEqual(log.slice(-4), ["region[eu]", "zones[any]", "host", "last"]);
  assert.deepEqual(value, { region: "us", zones: ["any"], host: "us.test", last: "z" });
});

Deno.test("a prefill that was erased stays erased on the way back", async () => {
  const { log } = await walked({ a: option.text({ initial: "x" }), b: text }, [undefined, BACK, ENTER, "b"]);
  assert.deepEqual(log, ["a[x]", "b", "a", "b"]);
});

Deno.test("an answer can send the person back, or to a named question", async () => {
  const flow = questions().ask("a", text).ask("b", text).ask(
    "then",
    option.select(["previous", "restart", "done"], { required: true }),
    { routes: { previous: "$back", restart: "a" } },
  );
  const { value, log } = await walked(flow, ["1", "2", "previous", "3", "restart", "4", ENTER, "done"]);
  assert.deepEqual(log, ["a", "b", "then", "b[2]", "then[previous]", "a[1]", "b[3]", "then[restart]"]);
  assert.deepEqual(value, { a: "4", b: "3", then: "done" });
  const looping = await unattended(flow, { answers: { a: "1", b: "2", then: "restart" } });
  assert.equal(looping.status, 2);
  assert.match(looping.stderr, /"then" leads back to "a", and the run is non-interactive/);
});

Deno.test("onEnter runs before a question, and may go back or ahead", async () => {
  const flow = questions().ask("a", text).ask("b", text, {
    async onEnter({ a }) {
      await Promise.resolve();
      if (a !== "stay") return { goto: a };
    },
  }).ask("c", text);
  assert.deepEqual((await walked(flow, ["$back", "c", "z"])).log, ["a", "a[$back]", "c"]);
  assert.deepEqual((await walked(flow, ["stay", "y", "z"])).value, { a: "stay", b: "y", c: "z" });
  assert.match((await walked(flow, ["nowhere"])).stderr, /There is no question "nowhere" to go to/);
  assert.match((await walked(flow, ["b"])).stderr, /onEnter hook of "b" leads back to itself/);
});

Deno.test("onLeave refuses an answer from any source, an empty one too", async () => {
  const flow = questions().ask("name", option.text(), {
    onLeave: (name) => Promise.resolve(name === "ada" ? undefined : { refuse: "Only ada" }),
  });
  const { log } = await walked(flow, [ENTER, "bob", "ada"]);
  assert.deepEqual(log, ["name", "! Only ada", "name", "! Only ada", "name"]);
  assert.match((await unattended(flow, { answers: { name: "bob" } })).stderr, /"name": Only ada/);
  assert.equal((await unattended(flow)).status, 2);
});

Deno.test("a hook's stray return value is ignored", async () => {
  const seen: unknown[] = [];
  const flow = questions().ask("a", text, { onLeave: ((value: string) => seen.push(value)) as never });
  assert.deepEqual([(await walked(flow, ["x"])).value, seen], [{ a: "x" }, ["x"]]);
});

Deno.test("onChange hears of new answers only, and onCancel gets those so far", async () => {
  const heard: unknown[] = [];
  const { status } = await walked({ a: text, b: text, c: text }, ["1", BACK, ENTER, BACK, "2", "3", CANCEL], {
    onChange: (name, value, answers) => void heard.push([name, value, { ...answers }]),
    onCancel: (answers) => void heard.push(answers),
  });
  assert.equal(status, 130);
  const last = { a: "2", b: "3" };
  assert.deepEqual(heard, [["a", "1", { a: "1" }], ["a", "2", { a: "2" }], ["b", "3", last], last]);
});

Deno.test("initial answers prefill, and are no values in a non-interactive run", async () => {
  const { value, log } = await walked({ a: text }, [ENTER], { initial: { a: "x" } });
  assert.deepEqual([value, log], [{ a: "x" }, ["a[x]"]]);
  assert.equal((await unattended({ a: text }, { initial: { a: "x" } })).status, 2);
});

Deno.test("a custom step runs async code, again after going back, and its result is an answer", async () => {
  const flow = questions().ask("user", text)
    .step("known", ({ user }) => Promise.resolve(user === "ada"), { routes: { true: "last" } })
    .ask("email", text)
    .ask("last", text);
  const { value, log } = await walked(flow, ["bob", BACK, "ada", "z"]);
  assert.deepEqual(log, ["user", "email", "user[bob]", "last"]);
  assert.deepEqual(value, { user: "ada", known: true, last: "z" });
});

Deno.test("a custom step that cannot be left says why, and goes back to the last question", async () => {
  const flow = questions().ask("host", text).step("up", ({ host }) => host === "good", {
    onLeave: (up) => up ? undefined : { refuse: "No answer from it" },
  });
  const { value, notices } = await walked(flow, ["bad", "good"]);
  assert.deepEqual([value, notices], [{ host: "good", up: true }, [{ title: "No answer from it", level: "error" }]]);
  assert.equal((await unattended(flow, { answers: { host: "bad" } })).status, 2);
});

Deno.test("a custom widget takes part like any other, with the option's validation", async () => {
  const tally = widget(({ initial }) => {
    let count = Number(initial ?? 0);
    return { key: ({ text }) => text === "+" && ++count > 0, view: () => ["|".repeat(count)], value: () => count };
  });
  const options = { count: option.integer({ min: 2, widget: tally }), name: text };
  const { value } = await play(options, { keys: "+<enter>+<enter><escape>+<enter>x<enter>" });
  assert.deepEqual(value, { count: 3, name: "x" });
});

Deno.test("wizards chain, with answers carried on", async () => {
  const { prompter } = person(["ada", ENTER]);
  const { value } = await play(async () => {
    const first = await wizard({ user: text }, { prompter });
    const second = questions<typeof first>().ask("home", option.text(), { default: ({ user }) => `/home/${user}` });
    return await wizard(second, { prompter, answers: first });
  });
  assert.deepEqual(value, { user: "ada", home: "/home/ada" });
});

Deno.test("two series built on the same start do not share what follows it", () => {
  const start = questions().ask("a", text);
  const series = [start.ask("b", text), start.ask("c", text), start];
  assert.deepEqual(series.map(({ fields }) => fields.map(({ name }) => name).join()), ["a,b", "a,c", "a"]);
});

Deno.test("a later answer that needs an earlier one asks for it, and Esc allows taking the need back", async () => {
  const options = { key: option.text(), sign: option.boolean({ needs: ["key"] }) };
  const given = await walked(options, [ENTER, true, ENTER, "k"]);
  assert.deepEqual(given.log, ["key", "sign", "key", "! A value is required", "key"]);
  assert.deepEqual(given.value, { key: "k", sign: true });
  assert.deepEqual((await walked(options, [ENTER, true, BACK, false])).value, { sign: false });
});

Deno.test("in a non-interactive run, all that is certain to be missing is listed at once", async () => {
  const flow = questions().ask("kind", kind, { routes: { cli: "owner" } }).ask("port", text).ask("owner", text);
  const { status, stderr } = await unattended(flow, { name: "app" });
  assert.equal(status, 2);
  assert.deepEqual(stderr.match(/APP_\w+/g), ["APP_KIND", "APP_OWNER"]);
});

Deno.test("every bad value further on stops the run before the first question", async () => {
  const options = { name: text, a: option.integer(), b: option.integer() };
  const { status, stderr } = await walked(options, [], { answers: { a: "x", b: "y" } });
  assert.equal(status, 2);
  assert.match(stderr, /"a".*\n.*"b"/);
});

Deno.test("a warning about a value that nobody was asked for is printed", async () => {
  const options = { a: text.validate(() => ({ warning: "Looks odd" })) };
  assert.match((await unattended(options, { answers: { a: "x" } })).stderr, /warning: .*Looks odd/);
});

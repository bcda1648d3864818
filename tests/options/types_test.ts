// The checks here are made by the compiler: a wrong inference, or a wrong use that is accepted, fails the type check.
import assert from "node:assert/strict";
import * as v from "valibot";
import { z } from "zod";
import { command, option, parse, run, transforms, validators, type Values } from "../../mod.ts";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const exactly = <Expected>() => <Actual>(value: Actual, ..._: Same<Actual, Expected> extends true ? [] : [never]) =>
  value;

Deno.test("a handler's types follow from its options", async () => {
  const sure = Math.random() > 2;
  const options = {
    text: option.text(),
    required: option.text({ required: true }),
    maybeRequired: option.text({ required: sure }),
    secret: option.secret({ default: () => Promise.resolve("s") }),
    maybeDefault: option.text({ default: () => sure ? "x" : undefined }),
    skippable: option.integer({ default: 1, when: () => sure }),
    ratio: option.number({ default: 0.5 }),
    force: option.boolean(),
    skippedSwitch: option.boolean({ when: () => sure }),
    target: option.select(["staging", "prod"], { default: "prod" }),
    record: option.select({ a: "A", b: { label: "B" } }),
    mixed: option.select([1, { separator: true }, { value: true }]),
    fetched: option.select(() => Promise.resolve(["x"] as string[])),
    parts: option.multiselect(["a", "b"], { default: ["a"] }),
    tags: option.list(),
    path: option.path({ default: "." }),
    day: option.date(),
    body: option.multiline(),
    length: option.text({ default: "abc" }).transform((text) => text.length).validate(validators.range({ min: 1 })),
    later: option.text().transform((text) => Promise.resolve([text])),
    zod: option.text({ default: "3" }).validate(z.coerce.number()),
    valibot: option.text().validate(v.picklist(["x", "y"])),
    doubted: option.text().validate(validators.warning(z.email())),
  };
  const typed = command({
    options,
    run(values) {
      exactly<Values<typeof options>["text"]>()(values.text);
      exactly<string | undefined>()(values.text);
      exactly<string>()(values.required);
      exactly<string | undefined>()(values.maybeRequired);
      exactly<string>()(values.secret);
      exactly<string | undefined>()(values.maybeDefault);
      exactly<number | undefined>()(values.skippable);
      exactly<number>()(values.ratio);
      exactly<boolean>()(values.force);
      exactly<boolean | undefined>()(values.skippedSwitch);
      exactly<"staging" | "prod">()(values.target);
      exactly<"a" | "b" | undefined>()(values.record);
      exactly<1 | true | undefined>()(values.mixed);
      exactly<string | undefined>()(values.fetched);
      exactly<("a" | "b")[]>()(values.parts);
      exactly<string[] | undefined>()(values.tags);
      exactly<string>()(values.path);
      exactly<string | undefined>()(values.day);
      exactly<string | undefined>()(values.body);
      exactly<string[] | undefined>()(values.later);
      exactly<"x" | "y" | undefined>()(values.valibot);
      exactly<string | undefined>()(values.doubted);
      // @ts-expect-error There is no such option.
      values.other;
      // @ts-expect-error The helper itself tells types apart.
      exactly<string>()(values.text);
      return exactly<number>()(values.length) + exactly<number>()(values.zod);
    },
  });
  assert.equal(await run(typed, { args: ["--required", "x"] }), 6);
});

Deno.test("inherited options, checks and parse are typed too", async () => {
  const shared = { region: option.select(["eu", "us"], { default: "eu" }) };
  const child = command({
    inherits: shared,
    options: { count: option.integer({ default: 1 }) },
    checks: [{ title: "Typed", run: ({ count }) => void exactly<number | undefined>()(count) }],
    run: ({ region }) => exactly<"eu" | "us">()(region),
  });
  assert.ok(child.definition.run);
  const { port } = parse({ port: option.integer({ default: 80 }) }, []);
  assert.equal(await run(command({ options: shared, run: () => exactly<number>()(port) }), { args: [] }), 80);
});

Deno.test("counts, maps and durations are typed like the other options", () => {
  const values = parse({
    level: option.count({ short: "l" }),
    skipped: option.count({ when: () => false }),
    labels: option.map({ default: {} }),
    headers: option.map(),
    wait: option.duration({ default: "2s" }),
    limit: option.duration({ min: "1s" }),
  }, ["-ll"]);

  assert.equal(exactly<number>()(values.level), 2);
  assert.equal(exactly<number | undefined>()(values.skipped), undefined);
  assert.deepEqual(exactly<Record<string, string>>()(values.labels), {});
  assert.equal(exactly<Record<string, string> | undefined>()(values.headers), undefined);
  assert.equal(exactly<number>()(values.wait), 2000);
  assert.equal(exactly<number | undefined>()(values.limit), undefined);
});

export function wrongUsesAreRefused(): void {
  // @ts-expect-error A default of another type.
  option.integer({ default: "2" });
  // @ts-expect-error A default that is not a choice.
  option.select(["a", "b"], { default: "c" });
  // @ts-expect-error The same, among several.
  option.multiselect(["a", "b"], { default: ["a", "c"] });
  // @ts-expect-error A misspelt setting.
  option.text({ requried: true });
  // @ts-expect-error A setting of another type.
  option.boolean({ min: 1 });
  // @ts-expect-error A widget of another type.
  option.text({ widget: "slider" });
  // @ts-expect-error A secret is never remembered.
  option.secret({ remember: true });
  // @ts-expect-error A validator for another type.
  option.integer().validate(validators.email());
  // @ts-expect-error A validator gives a reason, not a boolean.
  option.text().validate((text) => text.length > 1);
  // @ts-expect-error A transform for another type.
  option.integer().transform(transforms.trim);
  // @ts-expect-error After the transform it is a number.
  option.text().transform(Number).validate(validators.url());
  // @ts-expect-error Not an option.
  command({ options: { name: "text" } });
  // @ts-expect-error The value may be undefined.
  command({ options: { name: option.text() }, run: ({ name }) => name.length });
  // @ts-expect-error An annotation cannot change the type.
  command({ options: { name: option.text({ required: true }) }, run: (values: { name: number }) => values });
}

import assert from "node:assert/strict";
import { z } from "zod";
import { command, FailedError, type Option, option } from "../../mod.ts";
import { play, type Result, start } from "../../src/testing/mod.ts";

const SECRET = "hunter\"2's";
const env = { APP_TOKEN: SECRET };
const app = (token: Pick<Option, "spec">, run: (values: Record<string, unknown>) => unknown = () => {}) =>
  command({ name: "app", options: { token, note: option.text({ ask: true }) }, run });

function assertHidden({ stdout, stderr, screen }: Result, shows: RegExp): void {
  assert.doesNotMatch(stdout + stderr + screen, /hunter/i);
  assert.match(stdout + stderr, shows);
}

Deno.test("a secret is not in help, a description, a dry run or printed values", async () => {
  const plain = app(option.secret({ default: SECRET }));
  assertHidden(await play(plain, { args: ["--help"], env }), /--token TOKEN +\(env: APP_TOKEN\)/);
  assertHidden(await play(plain, { args: ["self", "describe"], env }), /"type": "secret"/);
  const args = ["--dry-run", "--verbose", "--note", `is ${SECRET}`];
  assertHidden(await play(plain, { args, env }), /token = \*{8} .*\n {2}note = is \*{8} /);
  assertHidden(await play(command({ ...plain.definition, run: undefined }), { terminal: false }), /^\{\}/);
});

Deno.test("a secret is not in a failed validation, even after a transform", async () => {
  const throwing = (text: string) => {
    throw new Error(`Bad ${text}`);
  };
  const secrets = [
    option.secret({ pattern: /^x/ }),
    option.secret().validate((text) => `Bad ${JSON.stringify(text)}`),
    option.secret().validate((text) => ({ warning: `Weak ${text}` })),
    option.secret().transform((text) => text.toUpperCase()).validate((text) => `Bad ${text}`),
    option.secret().validate(z.string().refine(() => false, { error: ({ input }) => `Bad ${input}` })),
    option.secret().transform(throwing),
    option.secret().validate(throwing),
    option.secret().validate((text) => Promise.try(throwing, text)),
  ];
  for (const secret of secrets) {
    assertHidden(await play(app(secret), { args: ["--verbose"], env, terminal: false }), /\*{8}/);
  }
  const short = await play(app(option.secret({ min: 8 })), { env: { APP_TOKEN: "8" }, terminal: false });
  assert.equal(short.stderr, "error: APP_TOKEN: Use at least 8 characters\n");
});

Deno.test("a secret is not in what a handler or a check throws", async () => {
  const world = { args: ["--verbose"], env, terminal: false };
  const errors = [(text: string) => new Error(text), (text: string) => new FailedError(text, { hint: text }), String];
  for (const make of errors) {
    assertHidden(await play(app(option.secret(), ({ token }) => Promise.reject(make(`No ${token}`))), world), /No \*/);
  }
  const checked = command({
    name: "app",
    options: { token: option.secret() },
    checks: [{
      needsValues: true,
      title: ({ token }) => `Knows ${token}`,
      run: ({ token }) => assert.fail(`${token}`),
    }],
  });
  assertHidden(await play(checked, world), /Check failed: Knows \*{8}/);
});

Deno.test("a secret is left out of the repeat line, which can still be pasted", async () => {
  const asking = app(option.secret({ required: true }));
  const typed = await play(asking, { keys: `${SECRET}<enter>hi<enter>` });
  assertHidden(typed, /^Next time: app --note hi {2}# secrets left out\n$/);
  assertHidden(await play(asking, { env, keys: "hi<enter>" }), /^Next time: app --note hi\n$/);
  const quoted = await play(asking, { args: ["--note", `is ${SECRET}`], keys: `${SECRET}<enter>` });
  assertHidden(quoted, /^Next time: app {2}# secrets left out\n$/);
});

Deno.test("a secret is masked in a handler's progress and streams", async () => {
  const busy = command({
    name: "app",
    options: { token: option.secret({ required: true }) },
    async run({ token }, context) {
      const ui = await context.output();
      await ui.stream([`sent ${token}\n`]);
      await ui.spin(`Use ${token}`, ({ log }) => {
        log(`tried ${token}`);
        throw new FailedError("No luck");
      });
    },
  });
  assertHidden(await play(busy, { env, terminal: false }), /sent \*{8}[^]*Use \*{8} \(failed\)\n.*tried \*{8}/);
});

Deno.test("a secret is masked in the title of a task that waits", async () => {
  const first = Promise.withResolvers<void>();
  const busy = command({
    name: "app",
    options: { token: option.secret({ required: true }) },
    run: async ({ token }, context) =>
      (await context.output()).tasks([{ title: "First", run: () => first.promise }, {
        title: `Use ${token}`,
        run() {},
      }]),
  });
  const session = await start(busy, { env, watchProgress: true });
  await session.waitFor("Use ");
  assert.match(session.screen(), /First\n○ {2}Use \*{8}$/);
  first.resolve();
  await session.result();
});

import assert from "node:assert/strict";
import { ask, command, FailedError, option, output, questions, run, wizard } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

const SECRET = "hunter2&co";
const unattended = { env: { APP_TOKEN: SECRET }, terminal: false };

const address = () => option.text({ default: ({ token }) => `db://${token}@host` });

function app(options: object, handler: Parameters<typeof command>[0]["run"] = () => {}) {
  return command({ name: "app", config: true, options: { token: option.secret(), ...options }, run: handler });
}

Deno.test("a default built from a secret is masked when it is refused, or draws a warning", async () => {
  const refused = await play(app({ url: address().validate((url) => `Bad ${url}`) }), unattended);
  assert.equal(refused.stderr, "error: The default of --url or APP_URL: Bad db://********@host\n");

  const doubted = { token: option.secret(), url: address().validate((url) => ({ warning: `Odd ${url}` })) };
  const warned = await play(() => wizard(doubted, { name: "app" }), unattended);
  assert.equal(warned.stderr, "warning: the default: Odd db://********@host\n");
});

Deno.test("an error that a caller catches is masked too", async () => {
  const failing = app({ url: address().validate((url) => `Bad ${url}`) });
  const { stdout } = await play(() => run(failing).catch((error) => console.log(error.message)), unattended);
  assert.equal(stdout, "The default of --url or APP_URL: Bad db://********@host\n");
});

Deno.test("a secret is masked in the message about an option that comes before it", async () => {
  const early = command({ name: "app", options: { port: option.integer(), token: option.secret() }, run() {} });
  const { stderr } = await play(early, { args: ["--port", SECRET], ...unattended });
  assert.equal(stderr, "error: --port: ******** is not a whole number\n");
});

Deno.test("a prompt's objection and computed choices show no secret", async () => {
  const flow = questions()
    .ask("token", option.secret({ required: true }))
    .ask("server", option.select(({ token }) => [`a://${token}`], { required: true }))
    .ask("url", address().validate((url) => url === "ok" ? undefined : `Bad ${url}`));
  const shown = await play(() => wizard(flow), { keys: `${SECRET}<enter><enter><enter>` }).catch((error) => error);
  const screen = shown.screen ?? shown.message;
  assert.match(screen, /Server · a:\/\/\*{8}/);
  assert.match(screen, /Bad db:\/\/\*{8}@host/);
  assert.doesNotMatch(screen, /hunter2/);
});

Deno.test("a secret that was asked for by itself is masked in every kind of message", async () => {
  const { stderr } = await play(async () => {
    const token = await ask(option.secret({ env: "APP_TOKEN", required: true }));
    const ui = await output();
    for (const show of [ui.info, ui.success, ui.warn, ui.error, ui.intro, ui.outro]) show(token);
    ui.note(token, token);
    ui.box(token, { title: token });
    await ui.spin(token, () => {});
    throw new Error(`GET /?key=${encodeURIComponent(token)}`);
  }, unattended);
  assert.doesNotMatch(stderr, /hunter2/);
  assert.equal(stderr.match(/\*{8}/g)?.length, 13);
});

Deno.test("--verbose shows the causes of an error, masked", async () => {
  const failing = app({}, () => {
    throw new FailedError("Cannot log in", { cause: new Error("Refused", { cause: `key ${SECRET}` }) });
  });
  assert.equal((await play(failing, unattended)).stderr, "error: Cannot log in\n");

  const { stderr } = await play(failing, { args: ["--verbose"], ...unattended });
  assert.match(stderr, /^error: Cannot log in\nCaused by: Error: Refused\n[^]*\nCaused by: key \*{8}\n$/);
});

Deno.test("self config show masks a secret inside another value", async () => {
  using here = folder();
  const env = { APP_TOKEN: SECRET, APP_URL: `db://${SECRET}@host` };
  const { stdout } = await play(app({ url: option.text() }), { args: ["self", "config", "show"], env, cwd: here.path });
  assert.match(stdout, /url +db:\/\/\*{8}@host/);
});

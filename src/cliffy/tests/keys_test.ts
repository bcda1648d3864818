import assert from "node:assert/strict";
import { decodeKey, encodeKey } from "../prompter/keys.ts";
import { script, Terminal } from "./support.ts";

const asking = () => new Terminal(script("tests/programs/typing.ts"));

Deno.test("a key comes back from its spelling", () => {
  for (const name of ["enter", "backspace", "ctrl+u", "ctrl+left", "pagedown"]) {
    const [sequence] = encodeKey({ name, text: "" });
    assert.equal(decodeKey({ sequence }).name, name);
  }
});

Deno.test("no chord or paste is spelt as Enter or Esc", () => {
  for (const name of ["alt+enter", "shift+enter", "ctrl+m", "ctrl+[", "alt+escape"]) {
    assert.deepEqual(encodeKey({ name, text: "" }), []);
  }
  assert.deepEqual(encodeKey({ name: "paste", text: "a\n\x1b😀\n" }), ["a", " ", " ", "😀"]);
});

Deno.test("typed names pick, other text is refused, and a reply of the terminal types nothing", async () => {
  await using terminal = asking();
  await terminal.answer("Name", "A\x1b]11;rgb:0/0/0\x1b\\d\x1b\r\x1b\x1b[Aa\x1b[13u");
  await terminal.answer("Abort / Proceed", "stop\r");
  await terminal.answer('"stop" is not Proceed or Abort', "abort");
  await terminal.answer("Typed: abort", "\r");
  await terminal.answer("production", "pull\r");
  await terminal.answer('"pull" matches no choice', "dev\r");
  await terminal.answer("Parts", "db, web\r");
  await terminal.answer("Size", "jjk\r");
  assert.equal(await terminal.status(), 0, terminal.screen());
  assert.match(terminal.screen(), /\["Ada",false,"dev",\["web","db"\],"M"\]/);
});

Deno.test("Ctrl+C in the kitty encoding cancels", async () => {
  await using terminal = asking();
  await terminal.answer("Name", "\x1b[99;5u");
  assert.equal(await terminal.status(), 130);
});

import assert from "node:assert/strict";
import { splitKeys } from "../keys.ts";

Deno.test("input is cut into whole keys", () => {
  const keys = ["a", "😀", "\x1b[1;5D", "\x1bOA", "\x1bd", "\r", "\x1b", "\x1b[B"];
  assert.deepEqual(splitKeys(keys.join("").replace("\r", "\r\n")), { keys, rest: "" });
});

Deno.test("an unfinished sequence waits for its end", () => {
  for (const rest of ["\x1b", "\x1b[", "\x1b[1;", "\x1bO"]) {
    assert.deepEqual(splitKeys(`a${rest}`), { keys: ["a"], rest });
  }
});

Deno.test("what Cliffy would garble or draw is dropped", () => {
  assert.deepEqual(splitKeys("\x1b[<35;100;20M\x9b\x1ca").keys, ["a"]);
});

import assert from "node:assert/strict";
import { Redactor } from "../../../src/core/redactor.ts";
import { maskStream } from "../../../src/toolbelt/run/output/mask_stream.ts";

function masked(secrets: string[], chunks: Uint8Array[]): string {
  let text = "";
  const stream = maskStream(new Redactor(secrets), (chunk) => text += new TextDecoder().decode(chunk));
  chunks.forEach(stream.receive);
  stream.end();
  return text;
}

Deno.test("a secret in a step's output is masked wherever the chunks are cut", () => {
  const secrets = ["pässword", "päss", 'a"b\nc', " padded ", "abab"];
  const bytes = new TextEncoder().encode('1 pässword 2 päss 3 a"b\nc 4 a\\"b\\nc 5 (padded) 6 abab 7 päs');
  const expected = "1 ******** 2 ******** 3 ******** 4 ******** 5 (********) 6 ******** 7 päs";
  for (let cut = 0; cut <= bytes.length; cut++) {
    assert.equal(masked(secrets, [bytes.subarray(0, cut), bytes.subarray(cut)]), expected, `cut at ${cut}`);
  }
  assert.equal(masked(secrets, [...bytes].map((byte) => Uint8Array.of(byte))), expected);
});

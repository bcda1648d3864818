// The output of branches, fed in seeded random chunks.
import assert from "node:assert/strict";
import { BranchOutput, type BranchStyle } from "../../src/output/branches/branch_output.ts";
import { getRedactor } from "../../src/output/redaction.ts";
import { createDenoHost } from "../../src/platform/deno/host.ts";
import type { Host, Writer } from "../../src/platform/host.ts";

const encode = (text: string) => new TextEncoder().encode(text);

/** A host whose two streams go to one log. */
function createLoggedHost(overrides: Partial<Host> = {}): { host: Host; log(): string } {
  const decoder = new TextDecoder();
  let log = "";
  const writer: Writer = {
    write(data) {
      log += typeof data === "string" ? data : decoder.decode(data, { stream: true });
    },
    isTerminal: () => false,
  };

  return { host: { ...createDenoHost(), stdout: writer, stderr: writer, ...overrides }, log: () => log };
}

const prefixed = (prefix: string): BranchStyle => ({ kind: "prefixed", prefixes: { stdout: prefix, stderr: prefix } });

Deno.test("however the chunks of branches are cut and mixed, each keeps its lines, whole and masked", () => {
  let state = 1;
  const random = (limit: number) => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0, (state >>> 8) % limit);
  const words = ["a", "é", "日本", "\n", "\n", " ", "hunter22"];

  for (let round = 0; round < 200; round++) {
    const { host, log } = createLoggedHost();
    getRedactor(host).add("hunter22");

    const branches = ["1|", "2|", "3|"].map((prefix) => {
      const text = `${Array.from({ length: random(30) }, () => words[random(words.length)]).join("")}end`;
      const pipe = new BranchOutput(host, prefixed(prefix)).host.stdout.openPipe!();
      return { prefix, text, pipe, bytes: [...encode(text)] };
    });
    while (branches.some(({ bytes }) => bytes.length > 0)) {
      const { pipe, bytes } = branches[random(branches.length)];
      pipe.write(Uint8Array.from(bytes.splice(0, random(9))));
    }
    for (const { pipe } of branches) pipe.close();

    for (const { prefix, text } of branches) {
      const expected = text.replaceAll("hunter22", "********").split("\n").map((line) => prefix + line);
      assert.deepEqual(log().split("\n").filter((line) => line.startsWith(prefix)), expected, `round ${round}`);
    }
  }
});

Deno.test("a line with no end is passed on in parts, and a secret where it is cut stays masked", () => {
  const { host, log } = createLoggedHost();
  getRedactor(host).add("hunter22");
  const pipe = new BranchOutput(host, prefixed("")).host.stdout.openPipe!();
  const filler = "x".repeat(9 * 1024 * 1024);

  pipe.write(encode(`${filler}hunt`));
  assert.ok(log().length > 0);
  pipe.write(encode("er22"));
  pipe.close();

  assert.ok(log().replaceAll("\n", "") === `${filler}********`);
});

Deno.test("a large group that cannot be kept in a file is printed early, and nothing is lost", () => {
  const { host, log } = createLoggedHost({ may: () => false });
  const output = new BranchOutput(host, { kind: "grouped", heading: "heading" });
  const line = `${"x".repeat(999)}\n`;

  for (let count = 0; count < 1000; count++) output.host.stdout.write(line);
  assert.ok(log().length > 0);
  output.end();

  assert.ok(log().replaceAll("heading\n", "") === line.repeat(1000));
});

import assert from "node:assert/strict";
import * as fc from "fast-check";
import { HOLE } from "../../src/shell/syntax/holes.ts";
import { scanShell } from "../../src/shell/syntax/scan.ts";
import { scanTemplate } from "../../src/toolbelt/template/scan.ts";

const madeOf = (...pieces: string[]) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30, size: "max" });

Deno.test("the template scanner ends on any text, and loses nothing but escapes", () => {
  const texts = madeOf("{{", "}}", "{", "}", "\\", "a", "é", ".", "|", " ", "1", "raw", "\n", "{{a}}");
  const keepsText = (text: string) => {
    const joined = scanTemplate(text).map((part) => typeof part === "string" ? part : part.written).join("");
    assert.equal(joined, text.replaceAll("\\{{", "{{"));
  };
  fc.assert(fc.property(texts, keepsText), { seed: 7, numRuns: 3000 });
});

Deno.test("the shell scanner ends on any text, with a verdict for each value", () => {
  const operators = ["$(", "$((", "${", "$'", "$[", "<<", "<<-", "<<<", "[[ ", " ]]", ...`'"\`\\()[]{}<>|&;#$= \t\n`];
  const words = ["EOF", "case ", "esac", "eval ", "sh -c ", "echo ", "| sh", " -eq ", "a", "2", "\u00a0"];
  const scripts = madeOf(HOLE, HOLE, HOLE, ...operators, ...words);
  const judgesAll = (script: string) => assert.equal(scanShell(script).holes.length, script.split(HOLE).length - 1);
  fc.assert(fc.property(scripts, judgesAll), { seed: 7, numRuns: 10_000 });
});

Deno.test("extra arguments can follow only a command's own arguments", () => {
  for (const line of ["a", "a && b c", "A=1 b", "a > log", "a \\\n b"]) assert.ok(scanShell(line).takesArguments, line);
  const closed = ["", "a &", "a;", "a # b", "A=1", "exec", "(a)", "[ a ]", "if a; then b; fi", "{ a; } > b", "a\nb"];
  for (const line of closed) assert.ok(!scanShell(line).takesArguments, line);
});

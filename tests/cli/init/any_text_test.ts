// Whatever a project's files hold, `self init` ends and writes a toolbelt that passes `self check` with no warning.
import * as fc from "fast-check";
import { initialized } from "./support.ts";

const RUNS = { seed: 12, numRuns: 40, endOnFailure: true };
const NAMES = ["a", "b", "A", "a_b", "a-b", "_", "_1", "self", "help", "yes", "args", "__proto__", "x-a", "1", "null"];
const MARKS = [..." \t\n:=#'\"`\\()[]{}$%*+?@,;<-é\x1b", "<<", "{{a}}", "{{env.A}}", "\n\n"];

const name = fc.constantFrom(...NAMES);
const noise = fc.array(fc.constantFrom(...NAMES, ...MARKS), { maxLength: 6 }).map((parts) => parts.join(""));
const word = fc.oneof(name, noise);

/** Lines of some forms, with a name for each `N` and any text for each `T`. */
function linesLike(...forms: string[]) {
  const lines = forms.map((form) => {
    const parts = form.split(/\b([NT])\b/).map((part) => ({ N: name, T: noise })[part] ?? fc.constant(part));
    return fc.tuple(...parts).map((texts) => texts.join(""));
  });

  return fc.array(fc.oneof(...lines), { maxLength: 25, size: "max" }).map((texts) => texts.join("\n"));
}

function holdsFor(file: string, texts: fc.Arbitrary<string>) {
  const property = fc.asyncProperty(texts, async (text) => {
    using _ = await initialized({ [file]: text });
  });

  return fc.assert(property, RUNS);
}

Deno.test("any justfile gives a sound toolbelt", () =>
  holdsFor(
    "justfile",
    linesLike(
      "N:",
      "N N N='T' *N:",
      "N N=N +N='T':",
      "N T:",
      "# T",
      "[group('T')]",
      "[arg('N', long='N')]\nN a b:",
      "[arg('a', long, short='T', value='1')]\nN a N:",
      "alias N := N",
      "mod N 'justfile'",
      "import 'T'",
      "T",
    ),
  ));

Deno.test("any makefile gives a sound toolbelt", () =>
  holdsFor(
    "Makefile",
    linesLike("N: N ## T", "T: N", ".PHONY: T", "\t$(N) $(N)", "N ?= T", "N = $(N) $(N)", "$(N): N", "##@ T", "T"),
  ));

Deno.test("any Taskfile gives a sound toolbelt", () => {
  const required = fc.oneof(word, fc.record({ name: word, enum: fc.array(word) }));
  const task = fc.record({
    desc: noise,
    aliases: fc.array(word),
    deps: fc.array(name),
    requires: fc.record({ vars: fc.array(required) }),
  });
  const tasks = fc.dictionary(word.filter((key) => key !== "__proto__"), fc.oneof(task, task, fc.jsonValue()));

  return holdsFor("Taskfile.yml", fc.oneof(fc.record({ tasks }).map((file) => JSON.stringify(file)), noise));
});

Deno.test("variables and includes that multiply do not keep the readers from ending", async () => {
  const levels = Array.from({ length: 40 }, (_, level) => level);
  using _ = await initialized({
    Makefile: `${levels.map((level) => `V${level} = $(V${level + 1}) $(V${level + 1})`).join("\n")}\n$(V0): x\n`,
    justfile: "mod m0\n",
    ...Object.fromEntries(
      levels.map((level) => [`m${level}.just`, `mod a 'm${level + 1}.just'\nmod b 'm${level + 1}.just'\n`]),
    ),
  });
});

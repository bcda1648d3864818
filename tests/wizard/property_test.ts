import assert from "node:assert/strict";
import * as fc from "fast-check";
import { command, option, type Prompter, type Question, questions, run } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";

const KINDS = ["text", "optional", "choice", "dependent", "limited", "picks", "flag"] as const;
const ahead = fc.option(fc.integer({ min: 1, max: 4 }), { freq: 2, nil: undefined });
const designs = fc.array(
  fc.record({
    kind: fc.constantFrom(...KINDS),
    on: fc.nat(7),
    conditional: fc.boolean(),
    derived: fc.boolean(),
    paged: fc.boolean(),
    route: ahead,
    next: fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, ahead),
  }),
  { minLength: 2, maxLength: 8 },
);
type Design = typeof designs extends fc.Arbitrary<(infer One)[]> ? One : never;
type Answers = Record<string, unknown>;

/** Builds a wizard in which conditions, choices, defaults and limits all hang on earlier answers. */
function build(design: readonly Design[]) {
  // Names and types are only known at run time here.
  // deno-lint-ignore no-explicit-any
  let series: any = questions();
  for (const [index, { kind, on, conditional, derived, paged, route, next }] of design.entries()) {
    const earlier = (answers: Answers) => index === 0 ? 0 : JSON.stringify(answers[`q${on % index}`] ?? 0).length % 3;
    const target = (by: number) => index + by < design.length ? `q${index + by}` : "$end";
    const common = { ask: true, page: paged ? "Page" : undefined };
    const required = { ...common, required: true } as const;
    const made = {
      text: option.text({ ...common, default: (answers) => `default ${earlier(answers)}` }).transform((s) => `${s}!`),
      optional: option.text(common),
      choice: option.select(["a", "bb", "ccc"], required),
      dependent: option.select((answers) => ["same", `only${earlier(answers)}`], required),
      limited: option.integer(required).validate((n, { answers }) => n > earlier(answers) ? "Too high" : undefined),
      picks: option.multiselect(["x", "yy"], required),
      flag: option.boolean(required),
    }[kind];
    series = series.ask(`q${index}`, made, {
      when: conditional ? (answers: Answers) => earlier(answers) !== 1 : undefined,
      otherwise: derived ? (answers: Answers) => `derived ${earlier(answers)}` : undefined,
      routes: route && { bb: target(route), true: target(route) },
      next: next && target(next),
    });
    if (kind === "picks") {
      series = series.each(`e${index}`, `q${index}`, () => ({ n: option.integer({ ...required, max: 1 }) }));
    }
  }
  return command({ name: "random", options: series, review: true, header: true, run: (values) => values });
}

function answerTo({ spec, items, initial }: Question, move: number): unknown {
  if (move % 5 === 1) return initial;
  const tokens = items.filter((item) => !item.disabled).map((item) => item.value);
  if (spec.type === "select") return tokens[move % tokens.length];
  if (spec.type === "multiselect") return tokens.filter((_, at) => (move % 3 + 1) & (1 << at));
  if (spec.type === "text") return [undefined, "t", "tt", "ttt"][move % 4];
  return spec.type === "boolean" ? move % 2 === 0 : move % 3;
}

/** Makes the moves, and after them the first answer that passes. `last` gains what was last submitted for each name. */
function wanderer(moves: number[], last: Answers): Prompter {
  return {
    tell() {},
    async ask({ questions, canGoBack }) {
      if (canGoBack && moves.length > 0 && moves.shift()! % 4 === 0) return "back";
      const replies = [];
      for (const question of questions) {
        const answer = answerTo(question, moves.shift() ?? 0);
        let verdict = await question.check(answer);
        let submitted = answer;
        if ("error" in verdict) verdict = await question.check(submitted = answerTo(question, 0));
        assert.ok(!("error" in verdict));
        if (question.name) last[question.name] = submitted;
        replies.push(verdict);
      }
      return replies;
    },
  };
}

Deno.test("any sequence of answers, backs and changes ends with the same values as the final answers by --answers", async () => {
  await fc.assert(
    fc.asyncProperty(designs, fc.array(fc.nat(59), { maxLength: 60, size: "max" }), async (design, moves) => {
      const tool = build(design);
      const last: Answers = {};
      const asked = await play(() => run(tool, { prompter: wanderer([...moves], last) }));
      assert.equal(asked.status, 0, asked.stderr);
      const given = await play(tool, { args: ["--answers", "-"], stdin: JSON.stringify(last), terminal: false });
      assert.equal(given.status, 0, given.stderr);
      assert.deepEqual(asked.value, given.value);
    }),
    { seed: 4, numRuns: 150 },
  );
});

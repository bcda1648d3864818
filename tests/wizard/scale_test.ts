// Work is counted, not timed: every look that the engine takes at an option goes through a counting proxy.
import assert from "node:assert/strict";
import { type Field, option, type Prompter, wizard, type WizardOptions } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";

async function looksFor(count: number, settings: WizardOptions): Promise<number> {
  let looks = 0;
  const counted = <T extends object>(target: T) =>
    new Proxy(target, {
      get(target, key) {
        looks++;
        return Reflect.get(target, key);
      },
    });
  const fields = Array.from({ length: count }, (_, index): Field => {
    const { spec } = option.text({
      default: "x",
      page: index % 10 < 2 ? "Page" : undefined,
      needs: index > 0 ? [`q${index - 1}`] : [],
      when: (answers) => index < 5 || answers[`q${index - 5}`] === "x",
    });
    return counted({ name: `q${index}`, spec: counted(spec) });
  });
  const { value, stderr } = await play(() => wizard({ fields }, settings), { terminal: false });
  assert.equal(Object.keys(value ?? {}).length, count, stderr);
  return looks;
}

/** Goes back once from every third turn. */
function restless(): Prompter {
  let turns = 0;
  return {
    tell() {},
    ask: async ({ questions }) =>
      ++turns % 3 === 0 ? "back" : await Promise.all(questions.map(({ check }) => check(undefined))) as never,
  };
}

const WAYS: Record<string, () => WizardOptions> = {
  "in a non-interactive run": () => ({}),
  "with a header, pages, going back and a review": () => ({ prompter: restless(), header: true, review: true }),
};

for (const [way, settings] of Object.entries(WAYS)) {
  Deno.test(`the engine's work is linear in the number of questions, ${way}`, async () => {
    const [small, large] = [await looksFor(500, settings()), await looksFor(5000, settings())];
    assert.ok(large < small * 11, `${small} looks for 500 questions, and ${large} for 5,000`);
  });
}

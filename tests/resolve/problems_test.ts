import assert from "node:assert/strict";
import { option, UsageError } from "@toolbelt/belt";
import { toFields } from "../../src/options/option.ts";
import { openSources } from "../../src/resolve/sources/mod.ts";
import { WizardEngine } from "../../src/wizard/engine.ts";
import { hostWith } from "../support/host.ts";

Deno.test("a failed run leaves what is missing and what is invalid as data", async () => {
  const host = await hostWith({});
  const fields = toFields({
    name: option.text({ required: true }),
    port: option.integer(),
    region: option.text({ default: "eu" }),
  });
  const engine = new WizardEngine({
    host,
    fields,
    settings: {},
    sources: await openSources({ host, fields, answers: { port: "many" } }),
    asking: "missing",
    findPrompter: () => Promise.resolve("of --no-input"),
    waysToGive: ({ name }) => name,
  });

  await assert.rejects(engine.run(), UsageError);

  const { problems, history } = engine.state;
  assert.deepEqual(problems.missing, [fields[0]]);
  assert.deepEqual(problems.invalid, [
    { field: fields[1], from: 'The value for "port"', reason: '"many" is not a whole number' },
  ]);
  assert.equal(problems.nonInteractiveReason, "of --no-input");
  assert.deepEqual(history.values(), { region: "eu" });
});

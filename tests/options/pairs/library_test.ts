// Every pair of type or widget and setting, in the library: it has an effect, or it is reported.
import assert from "node:assert/strict";
import { command, type Field, option, run } from "../../../mod.ts";
import { allSettings, OPTION_TYPES } from "../../../src/options/types/mod.ts";
import type { Settings } from "./probes.ts";
import { type Declare, faultyPairs } from "./support.ts";

type Factory = (...args: unknown[]) => Pick<Field, "spec">;

/** As a program would that is run with no type check. */
function specOf({ type, when, rules = [], ...settings }: Settings): Field["spec"] {
  const factory = (option as unknown as Record<string, Factory | undefined>)[type as string];
  if (when !== undefined) settings.when = () => when;
  if (!factory) return { type, rules, ...settings } as Field["spec"];

  const picks = type === "select" || type === "multiselect";
  const { spec } = picks ? factory(settings.choices, settings) : factory(settings);
  return { ...spec, rules } as Field["spec"];
}

const declare: Declare = (options) => {
  const fields = Object.entries(options).map(([name, settings]) => ({ name, spec: specOf(settings) }));
  const commands = { sub: command({ run() {} }) };
  const tool = command({
    name: "tool",
    config: true,
    options: { fields },
    commands,
    run: (values) => console.log(values),
  });

  return () => run(tool);
};

for (const [type, { widgets }] of Object.entries(OPTION_TYPES)) {
  for (const name of Object.keys(widgets)) {
    Deno.test(`each setting of a ${type} with the ${name} widget works or is reported`, async () => {
      const look = { type, widget: name === "default" ? undefined : name };

      assert.deepEqual(await faultyPairs(declare, look, allSettings()), []);
    });
  }
}

// Every pair of type or widget and key that the file's schema allows: it has an effect, or it is reported.
import assert from "node:assert/strict";
import { belt } from "../../../src/cli/belt.ts";
import { toolbeltFile } from "../../../src/toolbelt/schema/file_shape.ts";
import { jsonSchema } from "../../../src/toolbelt/schema/shape.ts";
import { folder } from "../../support/folder.ts";
import { FILES } from "./probes.ts";
import { type Declare, faultyPairs, runScene, type Seen } from "./support.ts";

interface Schema {
  readonly properties?: Record<string, Schema>;
  readonly enum?: string[];
}

/** The part of the schema that describes an option, wherever it is. */
function optionSchema(schema: unknown): Schema | undefined {
  if (typeof schema !== "object" || schema === null) return undefined;
  if ((schema as Schema).properties?.widget) return schema;

  return Object.values(schema).map(optionSchema).find(Boolean);
}

const { type: types, widget: widgets, ...keys } = optionSchema(jsonSchema(toolbeltFile, ""))!.properties!;

const declare: Declare = (options, folder) => {
  const file = { name: "tool", options, commands: { sub: { steps: [{ print: "sub" }] } }, steps: [{ print: "top" }] };
  Deno.writeTextFileSync(`${folder}/toolbelt.json`, JSON.stringify(file, null, 1));

  return () => belt();
};

const isRefusal = ({ stderr }: Seen) => /^error: [^]*toolbelt\.json:\d+/m.test(stderr);

for (const type of types.enum!) {
  Deno.test(`each widget and key of a ${type} in a file works or is reported`, async () => {
    using here = folder(FILES);
    const lookOf = (widget?: string) => runScene(declare, { type, widget }, { keys: [] }, {}, here.path);
    const usual = await lookOf();
    assert.equal(usual.stderr, "");
    assert.deepEqual(await faultyPairs(declare, { type }, Object.keys(keys), isRefusal), []);

    for (const widget of widgets.enum!) {
      const seen = await lookOf(widget);
      if (isRefusal(seen)) continue;

      assert.notDeepEqual(seen.screens, usual.screens, widget);
      assert.deepEqual(await faultyPairs(declare, { type, widget }, Object.keys(keys), isRefusal), [], widget);
    }
  });
}

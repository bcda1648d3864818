// The values that options have when no flag gives one.
import { writtenDefault } from "../../../options/file_spelling.ts";
import type { Spec } from "../../../options/spec.ts";
import { spellValue, typeDefinition } from "../../../options/types/mod.ts";
import { describeSource } from "../../../resolve/sources/mod.ts";
import { CommandDotenv, insertReading } from "../../config/command_dotenv.ts";
import { getDotenvRules } from "../../config/dotenv_rules.ts";
import { readSettingsFiles } from "../../config/settings_files.ts";
import { openCommandSources } from "../../invocation/sources.ts";
import { envPrefix } from "../../tree.ts";
import type { CommandOption, ConfigKey } from "./keys.ts";
import type { ConfigScope } from "./scope.ts";

export interface CurrentValue extends CommandOption {
  readonly value: unknown;
  /** Names its source, or says why there is no value. */
  readonly from: string;
  /** The file that holds it, if one does. */
  readonly fileName?: string;
}

function fallbackValue(spec: Spec): Pick<CurrentValue, "value" | "from"> {
  if (typeof spec.default === "function") return { value: undefined, from: "worked out when needed" };

  const absentValue = spec.required ? undefined : typeDefinition(spec).absentValue;
  const value = spellValue(spec, writtenDefault(spec)) ?? absentValue;

  return { value, from: value === undefined ? "not set" : "default" };
}

export async function readCurrentValues(
  { host, program, root, inputs }: ConfigScope,
  options: readonly CommandOption[],
): Promise<CurrentValue[]> {
  const files = await readSettingsFiles(host, program, root, inputs);

  const values: CurrentValue[] = [];
  for (const { node, field } of options) {
    const sources = await openCommandSources({ host, program, files }, { node });
    const dotenv = new CommandDotenv({ host, base: files, rules: getDotenvRules(node.definition) }).read([]);
    const given = insertReading(sources, dotenv, envPrefix(program, node)).map((source) => source(field)).find(Boolean);

    if (given) {
      values.push({
        node,
        field,
        value: spellValue(field.spec, given.raw),
        from: describeSource(given),
        fileName: given.fileName,
      });
    } else values.push({ node, field, ...fallbackValue(field.spec) });
  }

  return values;
}

/** A key's value, leaving aside the sections below its own. */
export async function readKeyValue(scope: ConfigScope, key: ConfigKey): Promise<CurrentValue> {
  const [{ node, field }] = key.options;
  const atSection = { field, node: { ...node, path: key.section } };
  const [current] = await readCurrentValues(scope, [atSection]);

  return current;
}

// The values that options have when no flag gives one.
import { UsageError } from "../../../core/errors.ts";
import { writtenDefault } from "../../../options/file_spelling.ts";
import type { Field, Spec } from "../../../options/spec.ts";
import { spellValue, typeDefinition } from "../../../options/types/mod.ts";
import { collectGiven } from "../../../resolve/given.ts";
import { addImplied } from "../../../resolve/implied.ts";
import { describeSource, type GivenValue, type ValueSource } from "../../../resolve/sources/mod.ts";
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

/** The value that one of `fields` implies for `field`, as in a run with no flags. */
function findImplied(field: Field, fields: readonly Field[], sources: readonly ValueSource[]): GivenValue | undefined {
  if (!fields.some(({ spec }) => spec.implies)) return undefined;

  try {
    const value = addImplied(fields, collectGiven(fields, sources)).get(field.name);

    return value?.origin === "implied" ? value : undefined;
  } catch (error) {
    // Values that contradict each other stop a run, and these commands are the way to find and mend them.
    if (error instanceof UsageError) return undefined;

    throw error;
  }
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
    const allSources = insertReading(sources, dotenv, envPrefix(program, node));
    const written = allSources.map((source) => source(field)).find(Boolean);
    const given = written ?? findImplied(field, node.fields, allSources);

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

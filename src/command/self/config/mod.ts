// `self config`, with its `show`, `get`, `set` and `unset`.
import { FailedError } from "../../../core/errors.ts";
import { MASK } from "../../../core/redactor.ts";
import { valueText } from "../../../files/formats/format_values.ts";
import { option } from "../../../options/option.ts";
import { warn } from "../../../output/print.ts";
import { writeResult } from "../../../output/result.ts";
import { type Command, command } from "../../command.ts";
import type { Program } from "../../tree.ts";
import { readKeyValue } from "./current_values.ts";
import { editConfig } from "./edit.ts";
import { type ConfigKey, parseAnyKey, parseKey } from "./keys.ts";
import { askForValue, validateForKey } from "./new_value.ts";
import { configFileOptions, type ConfigScope, openScope } from "./scope.ts";
import { showConfig } from "./show.ts";

const KEY = option.text({ positional: true, required: true, description: "An option, or command.option" });

/** It may be a secret, which a dry run must not show. */
const VALUE = option.text({ positional: true, description: "Asked for when left out", display: () => MASK });

const WHICH_FILE = {
  user: option.boolean({ description: "In your own config file", conflicts: ["project"] }),
  project: option.boolean({ description: "In the project's config file" }),
};

async function warnIfOverridden(scope: ConfigScope, key: ConfigKey, fileName: string): Promise<void> {
  // The value is saved by now, whatever may be wrong in the other files.
  const current = await readKeyValue(scope, key).catch(() => undefined);
  if (!current || current.fileName === fileName) return;

  warn(scope.host, `${key.text} is also set by ${current.from}, which wins`);
}

export function configCommand(program: Program): Command {
  const show = command({
    description: "Show each value and where it comes from",
    run: (_values, context) => showConfig(openScope(program, context)),
  });

  const get = command({
    description: "Print one value",
    options: { key: KEY },
    async run({ key: keyText }, context) {
      const key = await parseKey(program, keyText);
      const { value } = await readKeyValue(openScope(program, context), key);
      if (value === undefined) throw new FailedError(`${keyText} is not set`);

      writeResult(context.host, `${valueText(value, "\n")}\n`);
    },
  });

  const set = command({
    description: "Set a value, keeping the file's comments",
    options: { key: KEY, value: VALUE, ...WHICH_FILE },
    async run({ key: keyText, value: given, user, project }, context) {
      const scope = openScope(program, context);
      const key = await parseKey(program, keyText);
      const raw = given ?? await askForValue(context, key);
      const value = await validateForKey(scope.host, key, raw);

      const fileName = await editConfig(scope, { key, value, user, project });
      await warnIfOverridden(scope, key, fileName);
    },
  });

  const unset = command({
    description: "Remove a value",
    options: { key: KEY, ...WHICH_FILE },
    async run({ key: keyText, user, project }, context) {
      const key = await parseAnyKey(program, keyText);

      await editConfig(openScope(program, context), { key, value: undefined, user, project });
    },
  });

  return command({ options: configFileOptions(program), commands: { show, get, set, unset } });
}

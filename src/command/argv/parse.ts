import { phrase, withWording } from "../../core/wording/phrase.ts";
import { wordingWarnings } from "../../core/wording/problems.ts";
import type { Wording } from "../../core/wording/types.ts";
import { assertValidFields } from "../../options/declaration_errors.ts";
import { displayFlag } from "../../options/names.ts";
import { type Options, toFields, type Values } from "../../options/option.ts";
import { takesValue } from "../../options/types/mod.ts";
import { collectGiven } from "../../resolve/given.ts";
import { resolveSync } from "../../resolve/resolve_sync.ts";
import { toValueSource } from "../../resolve/sources/mod.ts";
import { declarationWarnings } from "../../resolve/warnings.ts";
import { FlagTable } from "./flag_table.ts";
import { scanArguments, unexpectedArgument } from "./scanner.ts";

/**
 * The flag parser alone: synchronous, with no variables, files, prompts or built-in flags. Throws `UsageError`, and
 * prints warnings on stderr.
 *
 * @example
 * ```ts
 * import { option, parse } from "@toolbelt/belt";
 *
 * const { count, files } = parse({
 *   count: option.integer({ short: "n", default: 10 }),
 *   files: option.list({ positional: true, required: true }),
 * }, ["-n5", "a.txt", "b.txt"]);
 * ```
 */
export function parse<const O extends Options>(
  options: O,
  argv: readonly string[],
  { wording }: { readonly wording?: Wording } = {},
): Values<O> {
  return withWording(wording, () => {
    for (const warning of wordingWarnings(wording)) printWarning(warning);

    return parseValues(options, argv);
  });
}

function parseValues<O extends Options>(options: O, argv: readonly string[]): Values<O> {
  const declared = toFields(options);
  const fields = declared.filter(({ spec }) => takesValue(spec));
  assertValidFields(fields, true);

  const scan = scanArguments(new FlagTable(fields), argv);
  if (scan.errors.length > 0) throw scan.errors[0];
  if (scan.extra.length > 0) throw unexpectedArgument(scan.extra[0]);

  const flags = toValueSource("flag", (field) => scan.given.get(field));
  const { values, problems, warnings, redactor } = resolveSync(declared, collectGiven(fields, [flags]));
  problems.throwIfAny({ waysToGive: displayFlag });

  for (const warning of new Set([...declarationWarnings(declared), ...warnings])) {
    printWarning(redactor.mask(warning));
  }

  return values as Values<O>;
}

/** `parse` has no host and cannot wait for the usual printer to load, so it warns through the console. */
function printWarning(text: string): void {
  const controlCharacters = /\p{Cc}/gu;
  console.error("%s %s", phrase("warningLabel"), text.replace(controlCharacters, "?"));
}

// Passes a binding through one filter, and works out anew what is known of its value.
import { getRedactor } from "../../output/redaction.ts";
import { addStandIn, findUnknown } from "./computed/stand_ins.ts";
import type { TemplateContext } from "./context.ts";
import { type Filter, type FilterInput, isEmpty } from "./filters.ts";
import { mayNameAnyPath } from "./paths.ts";
import { type Binding, combineNeeds, listPossibleTexts, toArguments } from "./template.ts";

/** A filter's argument that is written in quotes. */
export function bindLiteral(text: string, { safeArgument }: Filter, isLast: boolean): Binding {
  // Only the last argument ends up in the value.
  const isShellSafe = !isLast || safeArgument?.test(text);

  return { uses: [], isShellSafe, isPath: true, parts: [text], value: () => text };
}

export function applyFilter(
  input: Binding,
  filter: Filter,
  args: readonly Binding[],
  subject: Pick<FilterInput, "name" | "flag" | "spec">,
): Binding {
  const { gives, apply, fallsBack } = filter;
  if (!apply) return { ...input, parts: undefined, possibleTexts: listPossibleTexts(input) };

  const operands = [input, ...args];
  const origins = fallsBack ? operands : [input];
  const givesWords = gives === "words";

  return {
    ...combineNeeds(operands),
    isShellSafe: !filter.addsQuotes && operands.every(({ isShellSafe }) => isShellSafe),
    isPath: origins.some(({ isPath }) => isPath) && operands.every(mayNameAnyPath),
    isWords: givesWords || input.isWords,
    isList: gives === "same" ? origins.some(({ isList }) => isList) : givesWords,
    holdsValues: origins.some(({ holdsValues }) => holdsValues),
    // A text variable behind quote, join or optional is not searched for a shell's name: such files must keep loading.
    possibleTexts: filter.rewrites || fallsBack ? origins.flatMap(listPossibleTexts) : input.possibleTexts,
    blameEmpty: filter.allowsNoValue ? args.at(0)?.blameEmpty : input.blameEmpty,

    value(context) {
      const argument = (index: number) => args.at(index)?.value(context);

      return filterValue(input.value(context), filter, { ...subject, context, argument });
    },
  };
}

function filterValue(value: unknown, filter: Filter, input: FilterInput): unknown {
  const { context } = input;
  const apply = (subject: unknown) => filter.apply!(subject, input);

  const unknown = findUnknown(value, context);
  if (unknown !== undefined) {
    if (filter.rewrites) return value;

    // Quoting may have changed the stand-in, which must still be known for one.
    const shaped = apply(value);
    if (typeof shaped === "string") addStandIn(shaped, unknown, context);
    return shaped;
  }

  // Quoting a secret twice also gives a spelling that the redactor does not know.
  const mayRespell = filter.rewrites || filter.gives === "text";
  if (mayRespell && !isEmpty(value)) maskRewrittenSecrets(value, apply, context);
  return apply(value);
}

/** What a filter makes of a secret is a secret too, as is what it makes of a text that holds one. */
function maskRewrittenSecrets(value: unknown, apply: (text: string) => unknown, { host }: TemplateContext): void {
  const redactor = getRedactor(host);

  for (const text of toArguments(value)) {
    if (redactor.mask(text) === text) continue;

    const secrets = redactor.spellings.filter((secret) => text.includes(secret));
    for (const secret of [...secrets, text]) {
      const rewritten = String(apply(secret));
      const isMaskedAlready = secret === text && !secrets.includes(text) && redactor.reveals(rewritten);
      if (isMaskedAlready || rewritten.includes(secret)) continue;

      // A short remnant, such as the "." from dirname, tells nothing and would garble other text.
      if (rewritten.length >= secret.length) redactor.add(rewritten);
      else redactor.addUnchecked(rewritten);
    }
  }
}

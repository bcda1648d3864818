// How the "Next time" line gives the answers of called commands again. No flag reaches those, so it sets variables.
import { envVariableName } from "../../options/names.ts";
import type { Field } from "../../options/spec.ts";
import { getRedactor } from "../../output/redaction.ts";
import { outranks } from "../../resolve/sources/mod.ts";
import { holdsSecret } from "../../wizard/saved/secrets.ts";
import { type CalledAnswers, variableText } from "../argv/repeat_line.ts";
import { envPrefix } from "../tree.ts";
import type { Visit } from "./walk_calls.ts";

function variableOf({ run, invocation }: Visit, field: Field): string | undefined {
  return envVariableName(field, envPrefix(run.program, invocation.node));
}

/** For each variable, the values of the options that would read it. One with no value counts as undefined. */
function mapReaders(visits: readonly Visit[]): Map<string | undefined, Set<string | undefined>> {
  const readers = new Map<string | undefined, Set<string | undefined>>();

  for (const visit of visits) {
    const entries = new Map(visit.resolution.history.map((entry) => [entry.field.name, entry]));

    for (const field of visit.invocation.node.fields) {
      const entry = entries.get(field.name);
      const isCalledAnswer = entry?.origin === "prompt" && visit !== visits[0];
      if (entry && !isCalledAnswer && outranks(entry.origin, "env")) continue;

      const variable = variableOf(visit, field);
      const text = entry?.accepted.input === undefined ? undefined : variableText(entry);
      readers.set(variable, (readers.get(variable) ?? new Set()).add(text));
    }
  }

  return readers;
}

/** The first visit is the command that was typed. Gives undefined if no other asked anything. */
export function repeatCalledAnswers(visits: readonly Visit[]): CalledAnswers | undefined {
  const answers = visits.slice(1).flatMap((visit) => {
    const asked = visit.resolution.history.filter(({ turn }) => turn !== undefined);

    return asked.map((entry) => ({ visit, entry }));
  });
  if (answers.length === 0) return undefined;

  const readers = mapReaders(visits);
  const variables = new Map<string, string>();
  const askedAgain = new Set<string>();
  let omitsSecrets = false;

  for (const { visit, entry } of answers) {
    const { field, accepted } = entry;
    const variable = variableOf(visit, field);

    // A variable that another option reads too would change that option's value.
    const canSet = variable !== undefined && accepted.input !== undefined && readers.get(variable)?.size === 1;

    if (holdsSecret(field, accepted.input, getRedactor(visit.run.host))) omitsSecrets = true;
    else if (canSet) variables.set(variable, variableText(entry));
    else askedAgain.add(`${field.name} of ${visit.invocation.node.path.join(" ")}`);
  }

  return { variables, askedAgain: [...askedAgain], omitsSecrets };
}

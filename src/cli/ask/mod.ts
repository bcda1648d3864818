import { type Command, command, type Context } from "../../command/command.ts";
import { FailedError } from "../../core/errors.ts";
import { valueText } from "../../files/formats/format_values.ts";
import { optionFromSpec } from "../../options/option.ts";
import { isRecord, toPairs } from "../../options/parse/pairs.ts";
import type { Answers } from "../../options/settings.ts";
import type { Spec } from "../../options/spec.ts";
import { hasChoices, isConfirmation } from "../../options/types/mod.ts";
import { writeResult } from "../../output/result.ts";
import type { Host } from "../../platform/host.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import type { Preset } from "../../terminal/theme/types.ts";
import { questionFlags } from "./flags.ts";
import { isInteractive } from "./interactive.ts";
import { type QuestionKind, questionKinds } from "./kinds.ts";
import { addPipedChoices, type PipedChoices, readPipedChoices, UNREAD_CHOICES } from "./piped_choices.ts";
import { buildQuestion } from "./question.ts";
import { warnOfIneffectiveFlags } from "./warnings.ts";

/** `belt ask`. */
export function askCommand(): Command {
  const subcommands = Object.entries(questionKinds()).map(([name, kind]) => {
    const lazyCommand = { description: kind.description, load: () => kindCommand(name, kind) };
    return [name, lazyCommand] as const;
  });

  return command({
    description: "Ask a question. The answer alone goes to stdout, several one a line.",
    examples: [
      'name=$(belt ask text "Your name?" --default "$USER")',
      'git branch --format="%(refname:short)" | belt ask search Branch',
      'belt ask confirm "Deploy?" && ./deploy',
    ],
    commands: Object.fromEntries(subcommands),
  });
}

function kindCommand(name: string, kind: QuestionKind): Command {
  return command({
    description: kind.description,
    options: questionFlags(kind.type, kind.flags),
    run: (flags, context) => askQuestion(name, kind, flags, context),
  });
}

async function askQuestion(name: string, kind: QuestionKind, flags: Answers, context: Context): Promise<void> {
  const { host } = context;

  const declared = buildQuestion(name, kind, flags);
  const piped = await readChoicesIfMissing(host, declared);
  const spec = piped ? addPipedChoices(declared, piped) : declared;
  await warnOfIneffectiveFlags(host, spec, flags);

  // Only `confirm` has this flag, and its yes is the status 0.
  if (flags.yes) return;

  const answer: unknown = await context.ask(optionFromSpec(spec), {
    theme: flags.theme as Preset | undefined,
    ways: isConfirmation(spec) ? "--yes or --default" : "--default",
  });

  if (kind.answersByStatus) {
    if (!answer) throw new FailedError("");
    return;
  }

  if (answer !== undefined) printAnswer(host, answer, piped);
}

/** Reads stdin for a question that needs choices and was given none. */
async function readChoicesIfMissing(host: Host, spec: Spec): Promise<PipedChoices | undefined> {
  if (!hasChoices(spec) || spec.choices) return undefined;

  // With no user to pick and no default to check, the result is known, and a pipe that never closes must not delay it.
  if (spec.default === undefined && !await isInteractive(host)) return UNREAD_CHOICES;

  return await readPipedChoices(host);
}

/** Prints an answer, or each of several, on a line of its own. */
function printAnswer(host: Host, answer: unknown, piped: PipedChoices | undefined): void {
  const items = isRecord(answer) ? toPairs(answer) : [answer].flat();

  for (const item of items) {
    const text = valueText(item, "\n");
    if (host.stdout.isTerminal()) writeResult(host, sanitize(text));
    else writeResult(host, piped?.toResult(text) ?? text);

    writeResult(host, "\n");
  }
}

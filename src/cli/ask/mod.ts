import { type Command, command, type Context } from "../../command/command.ts";
import { FailedError } from "../../core/errors.ts";
import { optionFromSpec } from "../../options/option.ts";
import { isRecord, toPairs } from "../../options/parse/pairs.ts";
import type { Answers } from "../../options/settings.ts";
import type { Spec } from "../../options/spec.ts";
import { isConfirmation } from "../../options/types/mod.ts";
import { RUNNING_FLAGS } from "../../platform/builtin_flags.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import type { Preset } from "../../terminal/theme/types.ts";
import { addChoices } from "./choices.ts";
import { questionFlags } from "./flags.ts";
import { isInteractive } from "./interactive.ts";
import { type QuestionKind, questionKinds } from "./kinds.ts";
import type { PipedChoices } from "./piped_choices.ts";
import { printAnswers } from "./print_answers.ts";
import { buildQuestion } from "./question.ts";
import { warnOfIneffectiveFlags, warnOfMissingPartners } from "./warnings.ts";

/** `belt ask`. */
export function askCommand(): Command {
  const subcommands = Object.entries(questionKinds()).map(([name, kind]) => {
    const lazyCommand = { description: kind.description, load: () => kindCommand(name, kind) };
    return [name, lazyCommand] as const;
  });

  return command({
    description: "Ask a question. Only the answer goes to stdout, one value per line.",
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
  warnOfMissingPartners(host, flags);
  if (flags.filter !== undefined) {
    const { printMatches } = await import("./filter.ts");
    return await printMatches(host, declared, flags);
  }

  const { spec, piped } = await addChoices(host, declared, flags);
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

  const items = isRecord(answer) ? toPairs(answer) : [answer].flat();
  if (answer !== undefined) printAnswers(host, items, flags, piped);
  if (piped) await leaveStdin(host, spec, piped);
}

/** Deals with a producer that has not ended by the time of the answer. */
async function leaveStdin(host: Host, spec: Spec, piped: PipedChoices): Promise<void> {
  const { yes, noInput } = (host.shared.get(RUNNING_FLAGS) ?? {}) as Answers;
  const skipsPrompt = yes && spec.default !== undefined;
  const wasUnasked = skipsPrompt || noInput || !await isInteractive(host);

  // Under `pipefail`, a script that only takes the default would fail if its producer were cut off.
  if (wasUnasked) return await piped.discardRest();

  // A read of stdin cannot be cancelled, and would keep the process alive until the producer writes again.
  if (piped.isReading && host.ownsProcess) systemOf(host).processes.exit(0);
}

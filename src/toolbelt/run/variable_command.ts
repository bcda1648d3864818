// Runs the command of a `{ run }` variable.
import { FailedError, isCancelled, isFailure } from "../../core/errors.ts";
import { describeLocation, type SourceLocation } from "../../files/source.ts";
import { getRedactor } from "../../output/redaction.ts";
import { runStoppable } from "../../output/stopping/stoppable.ts";
import type { TemplateContext } from "../template/context.ts";
import type { Runnable } from "../template/runnable/runnable.ts";
import { resolveVariables, type StepEnvironment } from "./environment.ts";
import { runQuietly } from "./program.ts";

interface VariableCommand {
  readonly name: string;
  readonly at: SourceLocation;
  readonly program: Runnable;
  readonly environment: StepEnvironment;
}

/** Gives the command's output, without its last line ends. */
export async function runVariable(
  command: VariableCommand,
  context: TemplateContext,
  signal: AbortSignal | undefined,
): Promise<string> {
  const redactor = getRedactor(context.host);

  try {
    const output = await readOutput(command, context, signal);

    // The command may have encoded the secret in a way that masking cannot know.
    if (isGivenSecret(command, context)) redactor.addUnchecked(output);
    return output;
  } catch (error) {
    if (!isFailure(error) || isCancelled(error) || signal?.aborted) throw error;

    const { name, at, program } = command;
    const message = `Cannot compute ${name} (${describeLocation(at)}): ${error.message}`;
    const hint = [`$ ${program.written.replaceAll("\n", "\n  ")}`, error.hint].filter(Boolean).join("\n");
    throw redactor.maskError(new FailedError(message, { status: error.status, hint }));
  }
}

async function readOutput(
  { program, environment }: VariableCommand,
  context: TemplateContext,
  signal: AbortSignal | undefined,
): Promise<string> {
  const start = (getSignal: () => AbortSignal) => runQuietly(program, environment, context, getSignal());

  const { status, errors, text } = await runStoppable(context.host, start, { signal });
  if (status !== 0) throw new FailedError(`its command ended with status ${status}`, { status, hint: errors.trim() });

  return text();
}

/** Whether a secret is among the command's values, or in a variable of `env` that it names. */
function isGivenSecret({ program, environment }: VariableCommand, context: TemplateContext): boolean {
  const { argv, env, cmdWords = [] } = program.launch(context);
  const forCmd = cmdWords.flat().map((part) => typeof part === "string" ? part : part.text);
  const variables = Object.entries(resolveVariables(environment, context));
  const named = variables.filter(([name]) => program.written.includes(name)).map(([, value]) => value);

  return [...argv, ...forCmd, ...Object.values(env), ...named].some((text) => getRedactor(context.host).reveals(text));
}

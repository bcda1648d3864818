import type { Scalar } from "../../files/formats/document.ts";
import type { Problem } from "../../files/source.ts";
import type { CommandData } from "../schema/file_shape.ts";
import type { StepData } from "../schema/step_shape.ts";

const stepsIn = (steps: readonly StepData[] = []): StepData[] =>
  steps.flatMap((step) => [step, ...stepsIn(step.steps ?? step.parallel)]);

function doubtsAboutScript(script: Scalar, options: readonly string[], variables: readonly string[]): Problem[] {
  if (/^cd +\S+$/.test(script.text.trim())) {
    return [{
      at: script,
      message: "each step has a shell of its own, so this cd does nothing",
      hint: "Use the key cwd.",
    }];
  }
  // A name that also stands without its dollar sign is most likely set by the script itself.
  const isSetHere = (name: string) =>
    variables.includes(name) || new RegExp(`(?<![$\\w{-])${name}\\b`).test(script.text);
  return [...new Set(Array.from(script.text.matchAll(/\$\{?([a-z]\w*)/g), ([, name]) => name))]
    .filter((name) => options.includes(name) && !isSetHere(name))
    .map((name) => ({
      at: script,
      message: `$${name} is a shell variable, not the option`,
      hint: `Write {{${name}}}.`,
    }));
}

/** What is allowed in a file, but is seldom what was meant. */
export function adviceAbout(
  command: CommandData,
  above = { options: [] as string[], variables: [] as string[] },
): Problem[] {
  const { options: own = [], commands = [] } = command;
  const namesOf = (list: readonly { name: string }[] = []) => list.map(({ name }) => name);
  const options = [...above.options, ...namesOf(own)];
  const variables = [...above.variables, ...namesOf(command.env)];
  const needed = own.flatMap(({ value }) => value.needs ?? []);
  const neverAsked = own.filter(({ name, value: { message, type = "text", required, ask, default: fallback } }) =>
    message && !["note", "pause", "each"].includes(type) && [required, ask, fallback].every((key) =>
      key === undefined
    ) &&
    !needed.includes(name)
  );
  const isEmpty = ({ node: _, description: _text, ...rest }: CommandData) => Object.keys(rest).length === 0;
  const steps = stepsIn([...command.steps ?? [], ...command.finally ?? []]);
  const ofSteps = steps.flatMap((step) => namesOf(step.env));
  return [
    ...neverAsked.map(({ name, at }) => ({
      at,
      message: `"${name}" has a message but is never asked, so it may be empty`,
      hint: "Add required: true, or ask: true if it may stay empty.",
    })),
    ...[command, ...steps].flatMap(({ run }) =>
      run && "kind" in run ? doubtsAboutScript(run, options, [...variables, ...ofSteps]) : []
    ),
    ...commands.flatMap(({ name, at, value }) =>
      isEmpty(value)
        ? [{ at, message: `"${name}" does nothing`, hint: "Give it run or steps." }]
        : adviceAbout(value, { options, variables })
    ),
  ];
}

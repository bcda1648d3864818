// The keys that a step can have beside those of its kind. `run/pipeline.ts` applies them.
import type { Scalar } from "../../files/formats/document.ts";
import * as s from "../schema/shape.ts";
import { conditionShape } from "../template/condition_shape.ts";

/** A program as it is written: a script for a shell, or a list that runs with none. */
export type ProgramData = Scalar | Scalar[];

/** One text, or a list of them. */
export const textOrList = s.either(s.located, s.listOf(s.located));

const DEFAULT_QUESTION = "Go on?";

function readConfirmation(node: Scalar): Scalar | undefined {
  const word = node.text.toLowerCase();
  if (word === "true") return { ...node, text: DEFAULT_QUESTION };
  if (word === "false") return undefined;

  return node;
}

/** A question, or `true` for the usual one. */
export const confirmation = s.mapped(s.located, readConfirmation);

const valueName = s.matching(/^[A-Za-z_][\w-]*$/, "a name");

const shell = s.either(s.mapped(s.text, (line) => line.split(/\s+/)), s.listOf(s.text));

const retry = s.either(
  s.mapped(s.count, (times) => ({ times, delay: undefined })),
  s.object({ times: [s.count, "How many more tries"], delay: [s.duration, "The wait between tries"] }, ["times"]),
);

const COUNT_OR_PLACEHOLDER = /^0*[1-9]\d*$|\{\{/;

const concurrency = s.mapped(
  s.matching(COUNT_OR_PLACEHOLDER, "a whole number of 1 or more, or a placeholder"),
  (text, node): Scalar => ({ ...node, kind: "scalar", text }),
);

/** What a command sets for all of its steps, and a step for itself. */
export const ENVIRONMENT_KEYS = {
  cwd: [s.located, "The folder to run in, relative to the enclosing one"],
  env: [s.recordOf(s.located), "Environment variables to set"],
  shell: [shell, "The shell, with any flags; sh by default"],
  echo: [s.boolean, "Print the command of each run step before it runs"],
} as const;

export const COMMON_KEYS = {
  title: [s.located, "Run under a spinner, and show the output only on failure"],
  unless: [textOrList, "Skip the step if this shell command succeeds"],
  timeout: [s.duration, "Stop it after this long"],
  retry: [retry, "Try again after a failure, this many times"],
  watch: [s.oneOrMany(s.text), "Restart it when files matching these globs change"],
  interactive: [s.boolean, "Give the program the terminal, even with a title, and let it handle Ctrl+C"],
  ...ENVIRONMENT_KEYS,
  confirm: [confirmation, "Ask this first, and stop on no"],
  capture: [valueName, "Keep its output under this name for later steps"],
  background: [s.boolean, "Run in the background. The command waits for it only if no foreground step follows"],
  each: [textOrList, "Run once for each item of a list, or each line of a capture"],
  as: [valueName, "The name of the item; item by default"],
  keepGoing: [s.boolean, "After a failure, run the other steps or items, and list all failures at the end"],
  concurrency: [concurrency, "How many steps of parallel, or items of each, run at once"],
  log: [
    s.oneOf(["prefixed", "grouped"]),
    "Prefix each line with its step's name, or print a step's output when it ends",
  ],
  when: [conditionShape, "Skip the step unless this condition is true"],
} as const;

/** The common keys that go only with the kinds that list them under `accepts`. */
export type RestrictedKey = "capture" | "background" | "watch" | "interactive";

/** A step of any kind, as it is read from a file. */
export type CommonStepData = s.Data<typeof COMMON_KEYS>;

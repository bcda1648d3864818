import { type Condition, condition } from "../template/conditions.ts";
import * as s from "./shape.ts";

export const runnable = s.either(s.located, s.listOf(s.located));
/** A question, or `true` for the usual one. */
export const confirmation = s.mapped(s.located, (node) => {
  if (!/^(true|false)$/i.test(node.text)) return node;
  return /^t/i.test(node.text) ? { ...node, text: "Go on?" } : undefined;
});
export const level = s.oneOf(["info", "success", "warn", "error"]);

/** What a command sets for all of its steps, and a step for itself. */
export const SURROUNDING_KEYS = {
  cwd: [s.located, "The folder to run in, from the toolbelt's"],
  env: [s.recordOf(s.located), "Variables to set"],
  shell: [
    s.either(s.mapped(s.text, (line) => line.split(/\s+/)), s.listOf(s.text)),
    "The shell, with any flags; sh by default",
  ],
} as const;

/** The keys that a command with a single `run` may have directly. */
export const RUN_KEYS = {
  run: [runnable, "A shell line or script, or a list that runs with no shell"],
  title: [s.located, "Run under a spinner, and show the output only on failure"],
  unless: [runnable, "Skip the step if this succeeds"],
  timeout: [s.duration, "Stop it after this long"],
  retry: [
    s.either(
      s.mapped(s.count, (times) => ({ times, delay: undefined })),
      s.object({ times: [s.count, "How many more tries"], delay: [s.duration, "The wait between tries"] }, ["times"]),
    ),
    "Try again after a failure, this many times",
  ],
  watch: [s.oneOrMany(s.text), "Restart it when files matching these globs change"],
  interactive: [s.flag, "Ctrl+C is the program's own to handle, as in a console"],
} as const;

const overwrite = [s.flag, "Replace files that exist without asking"] as const;

const STEP_KEYS = {
  ...RUN_KEYS,
  ...SURROUNDING_KEYS,
  confirm: [confirmation, "Ask this first, and stop on no"],
  capture: [s.matching(/^[A-Za-z_][\w-]*$/, "a name"), "Keep its output under this name for later steps"],
  background: [s.flag, "Go on at once. A command waits for it only if no foreground step follows"],
  each: [runnable, "Run once for each item of a list, or each line of a capture"],
  as: [s.matching(/^[A-Za-z_][\w-]*$/, "a name"), "The name of the item; item by default"],
  wait: [
    s.object({
      http: [s.located, "An address that must answer"],
      status: [s.count, "The status it must give; any 2xx by default"],
      tcp: [s.located, "A port, or host:port, that must accept a connection"],
      file: [s.located, "A path that must exist"],
      command: [runnable, "A command that must succeed"],
      timeout: [s.duration, "Give up after this long; 60s by default"],
      interval: [s.duration, "The wait between tries"],
    }),
    "Wait until something is ready",
  ],
  call: [s.located, "Run another command, named from the top, like db migrate"],
  with: [s.recordOf(runnable), "Values for the called command"],
  write: [
    s.object({
      path: [s.located, "The file to write"],
      content: [s.located, "Its text"],
      template: [s.located, "A file with its text"],
      mode: [s.matching(/^(0o?)?[0-7]{3}$/, "a mode such as 755"), "Its permissions"],
      overwrite,
    }, ["path"]),
    "Write a file",
  ],
  copy: [
    s.object({
      from: [s.located, "The template folder"],
      to: [s.located, "The folder to make or fill"],
      verbatim: [s.oneOrMany(s.text), "Globs of files whose braces are left alone"],
      overwrite,
    }, ["from", "to"]),
    "Copy a folder, filling in names and text",
  ],
  print: [s.located, "Print a line"],
  level: [level, "Mark the printed line, and send it to stderr"],
} as const;

export type StepData = s.Data<typeof STEP_KEYS> & { when?: Condition; steps?: StepData[]; parallel?: StepData[] };

export const step: s.Shape<StepData> = s.recursive("step", "a step", () => STEP);

const STEP: s.Shape<StepData> = s.either(
  s.mapped(runnable, (run, node): StepData => ({ run, node: s.mapInPlaceOf(node) })),
  s.object({
    ...STEP_KEYS,
    when: [condition, "Skip the step unless this holds"],
    steps: [s.listOf(step), "Steps that run in order"],
    parallel: [s.listOf(step), "Steps that run at the same time"],
  }),
);

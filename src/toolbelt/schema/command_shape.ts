// A command, as a toolbelt file declares it.
import type { MapNode } from "../../files/formats/document.ts";
import { confirmation, ENVIRONMENT_KEYS, textOrList } from "../steps/common_keys.ts";
import { varsShape } from "../template/computed/forms.ts";
import { conditionShape } from "../template/condition_shape.ts";
import { builtins } from "./builtins_shape.ts";
import { dep } from "./dep_shape.ts";
import { dotenv } from "./dotenv_shape.ts";
import { help } from "./help_shape.ts";
import { options } from "./option_shape.ts";
import * as s from "./shape.ts";
import { RUN_KEYS, step } from "./step_shape.ts";
import { theme } from "./theme_shape.ts";

const fullCheck = s.object({
  title: [s.located, "What is true when the check passes"],
  run: [textOrList, "A command that must succeed"],
  hint: [s.text, "What to do when it fails"],
  timeout: [s.duration, "It fails if it takes longer than this"],
  fix: [textOrList, "A command that is offered when it fails"],
}, ["run"]);
export type CheckData = s.Infer<typeof fullCheck>;

/** A check that is only its command. */
const shortCheck = s.mapped(textOrList, (run, node): CheckData => ({ run, node: s.emptyMapAt(node) }));

const namesHeader = s.onlyIf((node) => node.kind === "scalar" && node.text === "names", s.oneOf(["names"]));

const headerMarks = s.object({
  done: [s.text, "A symbol"],
  current: [s.text, "A symbol"],
  coming: [s.text, "A symbol"],
}, ["done", "current", "coming"]);

const output = s.object({
  path: [s.located, "Where to write"],
  format: [s.oneOf(["json", "yaml", "env"]), "The file's format; by default, from its extension"],
  firstRun: [s.boolean, "Ask only while the file does not exist"],
}, ["path"]);
export type OutputData = s.Infer<typeof output>;

const fullInclude = s.object({
  file: [s.text, "The file, relative to this one"],
  optional: [s.boolean, "Skip the file if it does not exist"],
}, ["file"]);

/** It is written as a path. The loader has put that file's tree in its place by the time that it is read. */
const project: s.Shape<MapNode> = { ...s.anyMap, schema: () => ({ type: "string" }) };

/** Keys that mean the same as in the library, and are passed on as they are. */
export const PLAIN_COMMAND_KEYS = {
  description: [s.text, "Shown in help"],
  aliases: [s.oneOrMany(s.text), "Other names for the command"],
  hidden: [s.boolean, "Left out of help, the menu and completion"],
  group: [s.text, "A heading in the parent's help"],
  examples: [s.oneOrMany(s.text), "Command lines shown in help"],
  defaultCommand: [s.text, "The subcommand that runs when none is named"],
  builtins: [builtins, "Remove, hide or rename built-in flags, here and in subcommands"],
  help: [help, "Text, sections or a usage line of your own for help"],
  theme: [theme, "A theme's name, or your own theme"],
  review: [s.boolean, "End on a screen from which any answer can be changed"],
  header: [s.either(namesHeader, s.boolean, headerMarks), "Show progress above each question: true, names or marks"],
  fullscreen: [s.boolean, "Prompt on the terminal's alternate screen"],
  resume: [s.boolean, "Offer to resume after an interruption"],
} as const;

/** The keys of a command, and of the top of a file. `compileCommand` gives each its effect. */
export const COMMAND_KEYS = {
  ...PLAIN_COMMAND_KEYS,
  options: [options, "The values it takes"],
  checks: [s.listOf(s.either(shortCheck, fullCheck)), "Preconditions, tested before the first step"],
  when: [conditionShape, "Skip the command and its dependencies unless this condition is true"],
  confirm: [confirmation, "Ask this before any step, and stop on no"],
  deps: [s.oneOrMany(dep), "Dependencies: commands that run before the steps, once each"],
  steps: [s.listOf(step), "What it does"],
  keepGoing: [s.boolean, "After a failure, run the other steps, and list all failures at the end"],
  finally: [s.oneOrMany(step), "Steps that run at the end, also after a failure or Ctrl+C"],
  before: [s.oneOrMany(step), "Steps that run before this command or any of its subcommands"],
  after: [s.oneOrMany(step), "Steps that run after it or a subcommand, even after a failure or Ctrl+C"],
  passthrough: [
    s.oneOf(["rest", "unknown"]),
    "Pass arguments on without --: all from the first unknown one (rest), or only unknown ones",
  ],
  sources: [s.oneOrMany(s.located), "Globs of the files that it reads. It is skipped while nothing has changed"],
  outputs: [s.oneOrMany(s.located), "Globs of the files that it makes. It runs if any is missing"],
  output: [output, "Write the values to a file"],
  vars: [varsShape, "Values to use as {{vars.name}}: text, a list, or computed by run, file or if"],
  dotenv: [dotenv, "Dotenv files to read, such as .env.{{stage}}. At the top: .env by default, or false"],
  include: [s.oneOrMany(s.either(s.text, fullInclude)), "Files whose keys are merged in here"],
  ...RUN_KEYS,
  watch: [RUN_KEYS.watch[0], "true runs it again when its sources or those of its deps change. Or globs, beside run"],
  ...ENVIRONMENT_KEYS,
} as const;

/** `commands` is apart from the table of keys, because a type cannot be inferred from a table that holds itself. */
export type CommandData = s.Data<typeof COMMAND_KEYS> & { commands?: s.Named<CommandData>[]; project?: MapNode };

const subcommand = s.deferred<CommandData>("command", "a command", () => commandShape);

/** The entry for `commands` in a table of keys. */
export const SUBCOMMANDS_KEY = [s.recordOf(subcommand), "Subcommands"] as const;

/** A command that is only its `run`. */
const shortCommand = s.mapped(textOrList, (run, node): CommandData => ({ run, node: s.emptyMapAt(node) }));

const fullCommand = s.object({
  ...COMMAND_KEYS,
  commands: SUBCOMMANDS_KEY,
  project: [project, "A folder with a toolbelt of its own, or such a file. Its commands run in that folder"],
});

export const commandShape: s.Shape<CommandData> = s.either(shortCommand, fullCommand);

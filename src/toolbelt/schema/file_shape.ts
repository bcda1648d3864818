import { COLOR_NAMES, type Preset, PRESETS, ROLES, SYMBOLS, type ThemeOptions } from "../../terminal/theme.ts";
import { options } from "./option_shape.ts";
import * as s from "./shape.ts";
import { confirmation, RUN_KEYS, runnable, step, SURROUNDING_KEYS } from "./step_shape.ts";

const preset = s.oneOf(Object.keys(PRESETS) as Preset[]);
const color = s.matching(
  new RegExp(`^(#[0-9a-fA-F]{3}|#[0-9a-fA-F]{6}|${COLOR_NAMES.join("|")})$`),
  'a colour such as cyan or "#89b4fa"',
);
const keysOf = (names: readonly string[], shape: s.Shape<string>, about: string) =>
  s.object(Object.fromEntries(names.map((name) => [name, [shape, about] as const])));

const theme = s.either(
  preset,
  s.object({
    preset: [preset, "The palette to start from"],
    colors: [keysOf(ROLES, color, "A colour"), "Colours by role"],
    symbols: [keysOf(Object.keys(SYMBOLS), s.text, "A mark"), "Marks by name"],
    spinner: [
      s.object({ frames: [s.listOf(s.text), "The frames"], interval: [s.count, "Milliseconds a frame"] }, ["frames"]),
      "The spinner",
    ],
    rail: [s.flag, "false leaves out the line down the left"],
    keys: [
      s.mapped(s.recordOf(s.text), (keys) => Object.fromEntries(keys.map(({ name, value }) => [name, value]))),
      "Extra key bindings",
    ],
  }),
) as s.Shape<Preset | ThemeOptions>;

const fullCheck = s.object({
  title: [s.located, "What holds when it passes"],
  run: [runnable, "A command that must succeed"],
  hint: [s.text, "What to do when it fails"],
  timeout: [s.duration, "It fails if it takes longer than this"],
  fix: [runnable, "A command that is offered when it fails"],
}, ["run"]);
export type CheckData = s.Read<typeof fullCheck>;

const check = s.either(
  s.mapped(runnable, (run, node): CheckData => ({ run, node: s.mapInPlaceOf(node) })),
  fullCheck,
);

/** Keys that mean the same as in the library, and are passed on as they are. */
export const PLAIN_KEYS = {
  description: [s.text, "Shown in help"],
  aliases: [s.oneOrMany(s.text), "Other names for the command"],
  hidden: [s.flag, "Left out of help, the menu and completion"],
  group: [s.text, "A heading in the parent's help"],
  examples: [s.oneOrMany(s.text), "Command lines shown in help"],
  theme: [theme, "A preset's name, or a look of your own"],
  review: [s.flag, "End on a screen from which any answer can be changed"],
  header: [
    s.either(
      s.flag,
      s.object({ done: [s.text, "A mark"], current: [s.text, "A mark"], coming: [s.text, "A mark"] }, [
        "done",
        "current",
        "coming",
      ]),
    ),
    "Show progress above each question",
  ],
  fullscreen: [s.flag, "Ask on the alternate screen"],
  resume: [s.flag, "Offer to resume after an interruption"],
} as const;

const COMMAND_KEYS = {
  ...PLAIN_KEYS,
  options: [options, "The values it takes"],
  checks: [s.listOf(check), "What must hold before it runs"],
  confirm: [confirmation, "Ask this before any step, and stop on no"],
  steps: [s.listOf(step), "What it does"],
  finally: [s.oneOrMany(step), "Steps that run at the end, also after a failure or Ctrl+C"],
  output: [
    s.object({
      path: [s.located, "Where to write"],
      format: [s.oneOf(["json", "yaml", "env"]), "By default the path's ending decides"],
      firstRun: [s.flag, "Ask only while the file does not exist"],
    }, ["path"]),
    "Write the values to a file",
  ],
  vars: [s.anyMap, "Text to use as {{vars.name}}"],
  include: [s.oneOrMany(s.text), "Files whose keys are merged in here"],
  ...RUN_KEYS,
  ...SURROUNDING_KEYS,
} as const;

export type CommandData = s.Data<typeof COMMAND_KEYS> & { commands?: s.Named<CommandData>[] };

const commands = [s.recordOf(s.recursive<CommandData>("command", "a command", () => COMMAND)), "Subcommands"] as const;

export const COMMAND: s.Shape<CommandData> = s.either(
  s.mapped(runnable, (run, node): CommandData => ({ run, node: s.mapInPlaceOf(node) })),
  s.object({ ...COMMAND_KEYS, commands }),
);

const dotenvSettings = s.mapped(
  s.object({
    files: [s.oneOrMany(s.text), "The files to read; .env by default"],
    export: [s.flag, "false reads them for options and {{env.NAME}}, and does not pass them to steps"],
  }),
  ({ node: _, ...settings }) => settings,
);

export const toolbeltFile = s.object({
  name: [
    s.matching(/^[^/\\\n]+$/, "a name without slashes"),
    "Gives NAME_OPTION variables, .name.yaml and the user config folder",
  ],
  version: [s.text, "Shown by --version"],
  format: [s.matching(/^1$/, "a format that this version reads; it reads format 1"), "The version of the file format"],
  dotenv: [
    s.either(s.listOf(s.text), s.mapped(s.flagOrText, (one) => typeof one === "string" ? [one] : one), dotenvSettings),
    "Dotenv files to read, or false; .env by default",
  ],
  envPrefix: [
    s.mapped(s.flagOrText, (prefix) => prefix === true ? undefined : prefix),
    "Another start for variable names, or false",
  ],
  release: [s.text, "The address of the release manifest, for self upgrade"],
  $schema: [s.text, "The JSON Schema, for editors"],
  commands,
  ...COMMAND_KEYS,
});

export type FileData = s.Read<typeof toolbeltFile>;

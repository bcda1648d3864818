// The top of a toolbelt file: a command, with the keys that only a whole program has.
import { COMMAND_KEYS, SUBCOMMANDS_KEY } from "./command_shape.ts";
import * as s from "./shape.ts";

const programName = s.matching(/^[^/\\\n]+$/, "a name without slashes");
const formatVersion = s.matching(/^1$/, "a format that this version reads; it reads format 1");

/** `true` asks for the usual prefix, which is the same as not writing the key. */
const envPrefix = s.mapped(s.booleanOrText, (prefix) => prefix === true ? undefined : prefix);

const dotenvFileOrSwitch = s.mapped(s.booleanOrText, (value) => typeof value === "string" ? [value] : value);

const dotenvSettings = s.mapped(
  s.object({
    files: [s.oneOrMany(s.text), "The files to read; .env by default"],
    export: [s.boolean, "false reads them for options and {{env.NAME}}, and does not pass them to steps"],
  }),
  ({ node: _, ...settings }) => settings,
);

const dotenv = s.either(s.listOf(s.text), dotenvFileOrSwitch, dotenvSettings);

export const toolbeltFile = s.object({
  name: [programName, "Gives NAME_OPTION variables, .name.yaml and the user config folder"],
  version: [s.text, "Shown by --version"],
  format: [formatVersion, "The version of the file format"],
  dotenv: [dotenv, "Dotenv files to read, or false; .env by default"],
  envPrefix: [envPrefix, "Another start for variable names, or false"],
  release: [s.text, "The address of the release manifest, for self upgrade"],
  $schema: [s.text, "The JSON Schema, for editors"],
  commands: SUBCOMMANDS_KEY,
  ...COMMAND_KEYS,
});

export type FileData = s.Infer<typeof toolbeltFile>;

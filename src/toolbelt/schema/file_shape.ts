// The top of a toolbelt file: a command, with the keys that only a whole program has.
import { COMMAND_KEYS, SUBCOMMANDS_KEY } from "./command_shape.ts";
import { config } from "./config_shape.ts";
import { release } from "./release_shape.ts";
import * as s from "./shape.ts";
import { wording } from "./wording_shape.ts";

const programName = s.matching(/^[^/\\\n]+$/, "a name without slashes");
const formatVersion = s.matching(/^1$/, "a format that this version reads; it reads format 1");

/** `true` asks for the usual prefix, which is the same as not writing the key. */
const envPrefix = s.mapped(s.booleanOrText, (prefix) => prefix === true ? undefined : prefix);

export const toolbeltFile = s.object({
  name: [programName, "The tool's name, used in environment variables (NAME_OPTION) and config files (.name.yaml)"],
  version: [s.text, "Shown by --version"],
  format: [formatVersion, "The version of the file format"],
  envPrefix: [envPrefix, "Another prefix for environment variables, or false for none"],
  config: [config, "Where the config files are, or false for none"],
  release: [release, "The address of the release manifest, for self upgrade"],
  wording: [wording, "Translations of the built-in text of prompts, help and errors"],
  $schema: [s.text, "The JSON Schema, for editors"],
  commands: SUBCOMMANDS_KEY,
  ...COMMAND_KEYS,
});

export type FileData = s.Infer<typeof toolbeltFile>;

// The `config` of a toolbelt: where its config files are.
import type { ConfigFile, ConfigSettings } from "../../command/config/config_location.ts";
import * as s from "./shape.ts";

const fullFile = s.object({
  file: [s.text, "Its name or path"],
  key: [s.text, "The part of it that is the config, such as shop or tool.shop"],
  format: [s.oneOf(["json", "yaml", "toml"]), "The file's format; by default, from its extension"],
}, ["file"]);

const file = s.mapped(fullFile, ({ file, key, format }): ConfigFile => ({ file, key, format }));

/** `true` asks for the usual file, which is the same as not writing the key. */
const userName = s.mapped(s.booleanOrText, (name) => name === true ? undefined : name);

const SETTING_KEYS = {
  files: [s.oneOrMany(s.either(s.text, file)), "The project's file: the first of these, here or in a parent folder"],
  user: [s.either(userName, file), "The user config file, relative to the config folder or ~, or false"],
  option: [s.text, "An option that names a file to use as the project config file"],
} as const;

const settings = s.mapped(s.object(SETTING_KEYS), (data): ConfigSettings => s.pickKeys(data, SETTING_KEYS));

export const config = s.either(s.boolean, settings);

// The `theme` of a command.
import { COLOR_NAMES } from "../../terminal/theme/color.ts";
import { PRESETS, ROLES, SYMBOLS } from "../../terminal/theme/defaults.ts";
import type { Preset, ThemeOptions } from "../../terminal/theme/types.ts";
import * as s from "./shape.ts";

const preset = s.oneOf(Object.keys(PRESETS) as Preset[]);

const HEX_OR_NAMED_COLOR = new RegExp(`^(#[0-9a-fA-F]{3}|#[0-9a-fA-F]{6}|${COLOR_NAMES.join("|")})$`);
const color = s.matching(HEX_OR_NAMED_COLOR, 'a colour such as cyan or "#89b4fa"');

/** A map with fixed keys that all take the same kind of text. */
function uniformObject(names: readonly string[], value: s.Shape<string>, description: string): s.Shape<object> {
  const keys = names.map((name) => [name, [value, description] as const]);

  return s.object(Object.fromEntries(keys));
}

const spinner = s.object({
  frames: [s.listOf(s.text), "The frames"],
  interval: [s.count, "Milliseconds per frame"],
}, ["frames"]);

const keyBindings = s.mapped(
  s.recordOf(s.text),
  (bindings) => Object.fromEntries(bindings.map(({ name, value }) => [name, value])),
);

const customTheme = s.object({
  preset: [preset, "The palette to start from"],
  colors: [uniformObject(ROLES, color, "A colour"), "Colours by role"],
  symbols: [uniformObject(Object.keys(SYMBOLS), s.text, "A symbol"), "Symbols by name"],
  spinner: [spinner, "The spinner"],
  rail: [s.boolean, "false leaves out the line down the left"],
  keys: [keyBindings, "Extra key bindings"],
});

export const theme = s.either(preset, customTheme) as s.Shape<Preset | ThemeOptions>;

import { option } from "../options/option.ts";
import type { Option } from "../options/spec.ts";
import { type Preset, PRESETS } from "../terminal/theme.ts";

/** The `--theme` flag of `belt ask` and `belt show`. */
export const THEME_OPTION: Option<Preset | undefined, Preset> = option.select(Object.keys(PRESETS) as Preset[], {
  env: "BELT_THEME",
  description: "The colours",
});

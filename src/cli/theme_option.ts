import { option } from "../options/option.ts";
import type { Option } from "../options/spec.ts";
import { PRESETS } from "../terminal/theme/defaults.ts";
import type { Preset } from "../terminal/theme/types.ts";

/** The `--theme` flag of `belt ask` and `belt show`. */
export const THEME_OPTION: Option<Preset | undefined, Preset> = option.select(Object.keys(PRESETS) as Preset[], {
  env: "BELT_THEME",
  description: "The colour theme",
});

import { type Option, option } from "../options/option.ts";
import { type Preset, PRESETS } from "../terminal/theme.ts";

export function themeOption(): Option<Preset | undefined, Preset> {
  return option.select(Object.keys(PRESETS) as Preset[], { env: "BELT_THEME", description: "The colours" });
}

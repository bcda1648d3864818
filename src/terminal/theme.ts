export type { Color } from "./theme/types.ts"; // TEMP
export type { Preset } from "./theme/types.ts"; // TEMP
export type { Role } from "./theme/types.ts"; // TEMP
export type { SymbolName } from "./theme/types.ts"; // TEMP
export type { Theme } from "./theme/types.ts"; // TEMP
export type { ThemeOptions } from "./theme/types.ts"; // TEMP
export { COLOR_NAMES } from "./theme/color.ts"; // TEMP
export { PRESETS } from "./theme/defaults.ts"; // TEMP
export { ROLES } from "./theme/defaults.ts"; // TEMP
export { SYMBOLS } from "./theme/defaults.ts"; // TEMP
export { MIN_SPINNER_INTERVAL_MS as FASTEST_SPIN_MS } from "./theme/defaults.ts"; // TEMP
export { createTheme as themeFor } from "./theme/create_theme.ts"; // TEMP

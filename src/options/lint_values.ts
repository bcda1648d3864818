export type { SettingWarning as Warning } from "./lint/warning.ts"; // TEMP

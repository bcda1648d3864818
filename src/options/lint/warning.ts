import type { Setting } from "../setting_groups.ts";

/** A setting that cannot take effect. */
export interface SettingWarning {
  readonly setting: Setting;
  /** The rest of a sentence that starts with the setting's name. */
  readonly reason: string;
  readonly hint?: string;
  /** The key at fault, where the setting is a map. */
  readonly entry?: string;
}

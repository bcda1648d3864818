// What the running command calls its built-in flags. Messages of any layer name them, so this hangs on the host.
import { phrase } from "../core/wording/phrase.ts";
import type { Host } from "./host.ts";

/** The flags that commands have without declaring them. */
export type BuiltinName =
  | "help"
  | "version"
  | "yes"
  | "noInput"
  | "interactive"
  | "answers"
  | "preset"
  | "savePreset"
  | "print"
  | "dryRun"
  | "force"
  | "quiet"
  | "verbose";

/** A change to one built-in flag. */
export interface BuiltinChange {
  /** Another long flag, without the dashes. */
  readonly long?: string;
  /** Another short flag, without the dash, or `false` for none. */
  readonly short?: string | false;
  /** Left out of help and completion, and still accepted. */
  readonly hidden?: boolean;
  /** Another line in help. */
  readonly description?: string;
}

/** Changes to built-in flags. `false` removes one, and `true` undoes what a parent has changed. */
export type BuiltinSettings = { readonly [Name in BuiltinName]?: boolean | BuiltinChange };

const SETTINGS_KEY = "built-in flag settings";

/** A key of `host.shared`: the built-in flags of the command that is running, which a handler's `ask()` obeys too. */
export const RUNNING_FLAGS = "built-in flags";

/** Whether the command that is running is to show no notes or banners. */
export function isQuiet(host: Host): boolean {
  const flags = host.shared.get(RUNNING_FLAGS) as { readonly quiet?: boolean } | undefined;

  return flags?.quiet ?? false;
}

export function getBuiltinSettings(host: Host): BuiltinSettings {
  return host.shared.get(SETTINGS_KEY) ?? {};
}

export function setBuiltinSettings(host: Host, settings: BuiltinSettings): void {
  host.shared.set(SETTINGS_KEY, settings);
}

/** Empty for a flag that is unchanged or removed. */
export function findBuiltinChange(settings: BuiltinSettings, name: BuiltinName): BuiltinChange {
  const setting = settings[name];

  return typeof setting === "object" ? setting : {};
}

/** A built-in flag as a user types it, such as `--dry-run`. Undefined if it is removed. */
export function spellBuiltin(settings: BuiltinSettings, name: BuiltinName): string | undefined {
  if (settings[name] === false) return undefined;

  const usual = name.replace(/[A-Z]/, "-$&").toLowerCase();
  return `--${findBuiltinChange(settings, name).long ?? usual}`;
}

/** Words a message round a built-in flag of the running command. Undefined if that flag is removed. */
export function mentionBuiltin(
  host: Host,
  name: BuiltinName,
  word: (flag: string) => string = String,
): string | undefined {
  const flag = spellBuiltin(getBuiltinSettings(host), name);

  return flag === undefined ? undefined : word(flag);
}

/** Why a run under `--no-input` asks nothing, as words that follow "because". An own option may have turned it on. */
export function noInputReason(host: Host): string {
  return phrase("becauseOfFlag", { flag: mentionBuiltin(host, "noInput") ?? "--no-input" });
}

// The names under `self`. They stand apart from the commands, because the arguments are read before those are loaded.
import type { Field } from "../../options/spec.ts";

/** The commands that every program has. The table in mod.ts does not compile unless it has exactly these. */
const COMMON_NAMES = ["doctor", "config", "presets", "forget", "describe", "docs", "completions", "complete"] as const;

/** The commands that `belt` and built executables add. */
const RUNNER_NAMES = ["init", "check", "schema", "build", "upgrade"] as const;

export const SELF_NAMES: readonly string[] = [...COMMON_NAMES, ...RUNNER_NAMES];

export type CommonSelfName = typeof COMMON_NAMES[number];

/** Whether the argument after `self` shows that the tool is meant, and not a positional with the text "self". */
export function canFollowSelf(arg: string, help: Field | undefined): boolean {
  const helpFlags = help ? [`--${help.spec.long ?? help.name}`, `-${help.spec.short}`] : [];

  return SELF_NAMES.includes(arg) || helpFlags.includes(arg);
}

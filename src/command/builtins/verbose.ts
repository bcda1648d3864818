import { phrase } from "../../core/wording/phrase.ts";
import { type BuiltinSettings, findBuiltinChange, spellBuiltin } from "../../platform/builtin_flags.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

/** Whether an error is to be reported in full. It goes by the raw arguments, since reading them may be what failed. */
export function wantsErrorDetails(args: readonly string[], settings: BuiltinSettings): boolean {
  const { short } = findBuiltinChange(settings, "verbose");
  if (short && args.includes(`-${short}`)) return true;

  const flag = spellBuiltin(settings, "verbose");
  return flag !== undefined && args.includes(flag);
}

export const verboseFlag: BuiltinFlag<boolean> = {
  name: "verbose",
  spec: {
    type: "boolean",
    get description() {
      return phrase("flagVerbose");
    },
  },
  isListed: (node) => !node.isTool,
  isRepeated: () => false,
  isTurnedOnBy: (own) => own.holds("verbose", true),
  // Handlers and steps act on it, as `context.verbose`.
  effects: {},
};

import type { BuiltinFlag } from "./builtin_flag.ts";

/** Whether an error is to be reported in full. It goes by the raw arguments, since reading them may be what failed. */
export function wantsErrorDetails(args: readonly string[]): boolean {
  return args.includes("--verbose");
}

export const verboseFlag: BuiltinFlag<boolean> = {
  name: "verbose",
  spec: { type: "boolean", description: "Show all output" },
  isListed: (node) => !node.isTool,
  isRepeated: () => false,
  isTurnedOnBy: (own) => own.holds("verbose", true),
  // Handlers and steps act on it, as `context.verbose`.
  effects: {},
};

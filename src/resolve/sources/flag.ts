import type { Source } from "./source.ts";

/** Flags and positional arguments, as `scanArguments` in command/argv/ has sorted them. */
export const flagSource: Source = {
  pathsStartAt: "cwd",
  isSupplied: true,
  needsRepeating: true,
  isVariable: false,
  failsEarly: true,

  open({ flags, fields }) {
    if (!flags) return [];

    // A field may be copied with other settings before it is resolved, so it is looked up by name.
    const byName = new Map(fields.map((field) => [field.name, flags.get(field)]));
    return [({ name }) => byName.get(name)];
  },
};

import type { Lookup, Source } from "./source.ts";

/** The answers that `--save-preset` saved under a name. */
export const presetSource: Source = {
  pathsStartAt: "cwd",
  isSupplied: true,
  needsRepeating: true,
  isVariable: false,
  failsEarly: false,

  open({ preset }) {
    if (!preset) return [];

    const lookup: Lookup = ({ name }) => {
      if (!Object.hasOwn(preset.answers, name)) return undefined;

      const raw = preset.answers[name];
      return raw === null ? undefined : { raw, from: `"${name}" in the preset "${preset.name}"` };
    };
    return [lookup];
  },
};

// An option's default or choices may run a command or read a variable, and must do so where the caller has said.
import type { Answers } from "../options/settings.ts";
import type { Field } from "../options/spec.ts";
import type { CallSettings } from "./command.ts";

const CALL_SETTINGS = Symbol.for("@toolbelt/call-settings/1");
const COMPUTED_SETTINGS = ["when", "message", "hint", "default", "initial", "choices", "otherwise"] as const;

/** What the caller has set, from the answers that a computed setting of a called command is given. */
export function callSettingsIn(answers: Answers): CallSettings | undefined {
  return Reflect.get(answers, CALL_SETTINGS);
}

/** Not a copy, because the engine notes which answers are read. */
function carrying(answers: Answers, callSettings: CallSettings): Answers {
  return new Proxy(answers, { get: (target, key) => key === CALL_SETTINGS ? callSettings : Reflect.get(target, key) });
}

/** The fields, with computed settings that can find out what the caller has set. */
export function withCallSettings(fields: readonly Field[], callSettings: CallSettings = {}): readonly Field[] {
  const { cwd, shell, env = {} } = callSettings;
  if (cwd === undefined && shell === undefined && Object.keys(env).length === 0) return fields;

  return fields.map((field) => {
    const spec = { ...field.spec };
    for (const key of COMPUTED_SETTINGS) {
      const compute = spec[key];
      if (typeof compute !== "function") continue;

      Object.assign(spec, { [key]: (answers: Answers) => compute(carrying(answers, callSettings)) });
    }

    return { ...field, spec };
  });
}

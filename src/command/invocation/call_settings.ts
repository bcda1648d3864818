// What a caller sets for the command that it calls: a folder, variables and a shell. An option's default or choices may
// run a command or read a variable, so they have to learn of these too.
import type { Answers } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import type { CallSettings } from "../command.ts";

const CALL_SETTINGS = Symbol.for("@toolbelt/call-settings/1");
const COMPUTED_SETTINGS = ["when", "message", "hint", "default", "initial", "choices", "otherwise"] as const;

/** Lays a call's own settings over those that its caller was called with. */
export function mergeCallSettings(outer: CallSettings = {}, own: CallSettings): CallSettings {
  return {
    cwd: own.cwd ?? outer.cwd,
    env: { ...outer.env, ...own.env },
    shell: own.shell ?? outer.shell,
    stdin: own.stdin ?? outer.stdin,
    replaces: own.replaces ?? outer.replaces,
  };
}

/** What the caller has set, from the answers that a computed setting of a called command is given. */
export function readCallSettings(answers: Answers): CallSettings | undefined {
  return Reflect.get(answers, CALL_SETTINGS);
}

/** A proxy and not a copy, because the engine notes which answers are read. */
function attachToAnswers(answers: Answers, callSettings: CallSettings): Answers {
  return new Proxy(answers, {
    get: (target, key) => key === CALL_SETTINGS ? callSettings : Reflect.get(target, key),
  });
}

function exposeToField(field: Field, callSettings: CallSettings): Field {
  const spec = { ...field.spec };
  for (const key of COMPUTED_SETTINGS) {
    const compute = spec[key];
    if (typeof compute !== "function") continue;

    Object.assign(spec, { [key]: (answers: Answers) => compute(attachToAnswers(answers, callSettings)) });
  }

  return { ...field, spec };
}

/** The fields, with computed settings in which `readCallSettings` finds what the caller has set. */
export function exposeCallSettings(fields: readonly Field[], callSettings: CallSettings = {}): readonly Field[] {
  const { cwd, shell, env = {} } = callSettings;
  const setsNothing = cwd === undefined && shell === undefined && Object.keys(env).length === 0;
  if (setsNothing) return fields;

  return fields.map((field) => exposeToField(field, callSettings));
}

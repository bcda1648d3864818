// What a caller sets for the command that it calls: a folder, variables and a shell. An option's default or choices may
// run a command or read a variable, so they have to learn of these too.
import type { Answers } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import type { CallSettings, Context } from "../command.ts";
import { COMPUTED_SETTINGS } from "../option_use.ts";

const CALL_SETTINGS = Symbol.for("@toolbelt/call-settings/1");
const DOTENV = Symbol.for("@toolbelt/dotenv/1");
const DRY_RUN = Symbol.for("@toolbelt/dry-run/1");

/** Lays a call's own settings over those that its caller was called with. */
export function mergeCallSettings(outer: CallSettings = {}, own: CallSettings): CallSettings {
  return {
    cwd: own.cwd ?? outer.cwd,
    env: { ...outer.env, ...own.env },
    shell: own.shell ?? outer.shell,
    stdin: own.stdin ?? outer.stdin,
    host: own.host ?? outer.host,
    replaces: own.replaces ?? outer.replaces,
    showsValues: { ...outer.showsValues, ...own.showsValues },
    hidesRest: own.hidesRest,
  };
}

/** What the caller has set, from the answers that a computed setting of a called command is given. */
export function readCallSettings(answers: Answers): CallSettings | undefined {
  return Reflect.get(answers, CALL_SETTINGS);
}

type DotenvVariables = Pick<Context, "dotenv" | "exportedDotenv">;

/** The variables of a command that has dotenv files of its own, from the answers that a computed setting is given. */
export function readExposedDotenv(answers: Answers): DotenvVariables | undefined {
  const read: (() => DotenvVariables) | undefined = Reflect.get(answers, DOTENV);

  return read?.();
}

/** Whether the answers that a computed setting is given belong to a dry run, in which it must execute nothing. */
export function readDryRun(answers: Answers): boolean {
  return Reflect.get(answers, DRY_RUN) === true;
}

/** A proxy and not a copy, because the engine notes which answers are read. */
function attachToAnswers(answers: Answers, symbol: symbol, value: unknown): Answers {
  return new Proxy(answers, {
    get: (target, key) => key === symbol ? value : Reflect.get(target, key),
  });
}

function exposeToField(field: Field, symbol: symbol, value: unknown): Field {
  const spec = { ...field.spec };
  for (const key of COMPUTED_SETTINGS) {
    const compute = spec[key];
    if (typeof compute !== "function") continue;

    Object.assign(spec, { [key]: (answers: Answers) => compute(attachToAnswers(answers, symbol, value)) });
  }

  const { preview } = spec;
  if (preview) {
    spec.preview = (choice, context) =>
      preview(choice, { ...context, answers: attachToAnswers(context.answers, symbol, value) });
  }

  return { ...field, spec };
}

/** The fields, with computed settings in which `readCallSettings` finds what the caller has set. */
export function exposeCallSettings(fields: readonly Field[], callSettings: CallSettings = {}): readonly Field[] {
  const { cwd, shell, env = {} } = callSettings;
  const setsNothing = cwd === undefined && shell === undefined && Object.keys(env).length === 0;
  if (setsNothing) return fields;

  return fields.map((field) => exposeToField(field, CALL_SETTINGS, callSettings));
}

/** The fields, with computed settings in which `readExposedDotenv` finds what `read` gives at that time. */
export function exposeDotenv(fields: readonly Field[], read: () => DotenvVariables): readonly Field[] {
  return fields.map((field) => exposeToField(field, DOTENV, read));
}

/** The fields, with computed settings in which `readDryRun` is true. */
export function exposeDryRun(fields: readonly Field[]): readonly Field[] {
  return fields.map((field) => exposeToField(field, DRY_RUN, true));
}

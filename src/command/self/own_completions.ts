// Calls an option's `complete` function. Whatever that does, the shell gets an answer, and gets it soon.
import { withResolvers } from "../../core/portable.ts";
import { type Item, toItems } from "../../options/choices.ts";
import type { Answers } from "../../options/settings.ts";
import type { Field, Spec } from "../../options/spec.ts";
import { takesValue, typeDefinition } from "../../options/types/mod.ts";
import { validateValue } from "../../options/validate.ts";
import type { Host } from "../../platform/host.ts";
import { collectGiven } from "../../resolve/given.ts";
import { addImplied } from "../../resolve/implied.ts";
import { openSources } from "../../resolve/sources/mod.ts";
import { createCheckContext } from "../../resolve/validate_answer.ts";
import type { CommandLine } from "../argv/command_line.ts";
import { envPrefix, type Program } from "../tree.ts";

/** The shell takes no key while it waits. */
const TIME_LIMIT_MS = 2000;

/** The methods of `console` that write to stdout, where the shell would take their lines for completions. */
const STDOUT_METHODS = ["log", "info", "debug", "dir", "table"] as const;

type CompleteFunction = Extract<Spec["complete"], (...args: never[]) => unknown>;

/** A value with its type, or undefined for a bad one. No validator, transform or other code of the author's runs. */
async function readQuietly(host: Host, { spec }: Field, raw: unknown): Promise<unknown> {
  if (raw === undefined || typeof raw === "function") return undefined;
  if (typeof spec.choices === "function" || spec.lookup) return raw;

  const bareSpec = { ...spec, rules: [], display: undefined };
  const verdict = await validateValue(bareSpec, raw, toItems(spec.choices), createCheckContext(host, {}));
  return "error" in verdict ? undefined : verdict.value;
}

/** What the line so far, the variables and the fixed defaults give. */
async function findValues(host: Host, program: Program, { node, scan }: CommandLine): Promise<Answers> {
  const fields = node.fields.filter(({ spec }) => takesValue(spec));
  const sources = await openSources({ host, fields, flags: scan.given, envPrefix: envPrefix(program, node) });
  const given = addImplied(fields, collectGiven(fields, sources));

  const values: Record<string, unknown> = {};
  for (const field of fields) {
    const raw = given.get(field.name)?.raw ?? field.spec.default ?? typeDefinition(field.spec).absentValue;
    const value = await readQuietly(host, field, raw);
    if (value !== undefined) values[field.name] = value;
  }

  return values;
}

/** Silences `console` until the returned function is called. */
function muteConsole(): () => void {
  const originals = Object.fromEntries(STDOUT_METHODS.map((name) => [name, console[name]]));
  for (const name of STDOUT_METHODS) console[name] = () => {};

  return () => Object.assign(console, originals);
}

/** What the function offers. Undefined if it fails or takes too long. */
export async function callComplete(
  host: Host,
  program: Program,
  line: CommandLine,
  complete: CompleteFunction,
  prefix: string,
): Promise<Item[] | undefined> {
  const timeout = withResolvers<undefined>();
  const cancelTimer = host.after(TIME_LIMIT_MS, () => timeout.resolve(undefined));
  const unmute = muteConsole();

  try {
    const values = await findValues(host, program, line);
    const choices = await Promise.race([complete(prefix, values), timeout.promise]);

    return typeof choices === "object" ? toItems(choices) : undefined;
  } catch {
    // An error has nowhere to show in the middle of a command line.
    return undefined;
  } finally {
    unmute();
    cancelTimer();
  }
}

// The table of the sources that a value can come from.
import type { Answers } from "../../options/settings.ts";
import type { Field } from "../../options/spec.ts";
import type { Host } from "../../platform/host.ts";
import { answersSource } from "./answers.ts";
import { codeSource, valuesLookup } from "./code.ts";
import { configSource } from "./config.ts";
import { defaultSource } from "./default.ts";
import { dotenvSource } from "./dotenv.ts";
import { environmentSource, variablesLookup } from "./environment.ts";
import { firstRunSource } from "./first_run.ts";
import { flagSource } from "./flag.ts";
import { impliedSource } from "./implied.ts";
import { presetSource } from "./preset.ts";
import { promptSource } from "./prompt.ts";
import type { FoundValue, Lookup, Source, SourceInputs } from "./source.ts";

/**
 * Every source, strongest first: the order of these lines is the order of precedence.
 *
 * To add one: write a file in this folder that exports a `Source`, and give it a line here, at its rank. Its key is
 * what handlers see in `context.origins`.
 */
export const SOURCES = {
  code: codeSource as Source,
  flag: flagSource as Source,
  prompt: promptSource as Source,
  answers: answersSource as Source,
  preset: presetSource as Source,
  env: environmentSource as Source,
  dotenv: dotenvSource as Source,
  config: configSource as Source,
  file: firstRunSource as Source,
  implied: impliedSource as Source,
  default: defaultSource as Source,
};

/** @internal */
export type SourceTable = typeof SOURCES;

/**
 * The kinds of place a value can come from: `"code"`, `"flag"`, `"prompt"`, `"answers"`, `"preset"`, `"env"`,
 * `"dotenv"`, `"config"`, `"file"`, `"implied"` or `"default"`.
 */
export type Origin = keyof SourceTable;

const ORIGINS = Object.keys(SOURCES) as readonly Origin[];

/** Where a value came from. */
export interface Provenance extends Omit<FoundValue, "raw"> {
  readonly origin: Origin;
  /** It is a confirmation that `--yes` passed. That holds for one run, so it is neither saved nor repeated. */
  readonly isAssumed?: boolean;
}

/** A value that a source holds, before it is validated. */
export interface GivenValue extends Provenance {
  readonly raw: unknown;
}

/** A look-up that also says which source it belongs to. */
export type ValueSource = (field: Field) => GivenValue | undefined;

/** Marks what a look-up finds as coming from a source. */
export function toValueSource(origin: Origin, lookup: Lookup): ValueSource {
  return (field) => {
    const found = lookup(field);

    return found && { ...found, origin };
  };
}

/** The look-ups of one source for a run. */
export async function openSource(origin: Origin, inputs: SourceInputs): Promise<ValueSource[]> {
  const lookups = await SOURCES[origin].open(inputs);

  return lookups.map((lookup) => toValueSource(origin, lookup));
}

/** The look-ups of every source for a run, strongest first. Call it once, with all that the run has. */
export async function openSources(inputs: SourceInputs): Promise<ValueSource[]> {
  const opened: ValueSource[] = [];
  for (const origin of ORIGINS) opened.push(...await openSource(origin, inputs));

  return opened;
}

/** Whether a value from one source wins over a value from another. */
export function outranks(origin: Origin, other: Origin): boolean {
  return ORIGINS.indexOf(origin) < ORIGINS.indexOf(other);
}

/** Whether a value was given or answered for its own option, and does not just follow from the declarations. */
export function isExplicit({ origin }: Pick<Provenance, "origin">): boolean {
  return outranks(origin, "implied");
}

/** Whether the "Next time" line must spell a value out. */
export function needsRepeating({ origin, isAssumed }: Provenance): boolean {
  return SOURCES[origin].needsRepeating && !isAssumed;
}

/** Names where a value came from, for a line that already has the option's name. */
export function describeSource({ from, shortFrom }: Provenance): string {
  return shortFrom ?? from;
}

/** The values that one command passes to another that it calls. */
export function valuesSource(values: Answers, origin: Origin): ValueSource {
  return toValueSource(origin, valuesLookup(values));
}

/** Some variables other than the process's own, such as those that a call sets. */
export function envSource(variables: Pick<Host, "env">, prefix: string | undefined): ValueSource {
  return toValueSource("env", variablesLookup(variables, prefix));
}

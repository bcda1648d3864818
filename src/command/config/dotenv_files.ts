import { isFailure } from "../../core/errors.ts";
import { type Assignment, parseDotenv, type SkippedLine } from "../../files/formats/dotenv.ts";
import { basename, displayPath, pathKind } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import { describeProblem, lineAt } from "../../files/source.ts";
import { listed } from "../../options/choices.ts";
import { warn } from "../../output/report.ts";
import type { Host } from "../../platform/host.ts";
import type { CommandDefinition } from "../command.ts";
import { type DotenvPlan, dotenvPlan } from "./dotenv_plan.ts";

export interface DotenvValues {
  readonly assignments: ReadonlyMap<string, Assignment>;
  readonly skipped: readonly SkippedLine[];
  /** At most one for each file. */
  readonly warnings: readonly string[];
}

/** The endings of the files that Vite, Next.js and dotenv-flow prefer to `.env`. */
const PREFERRED_ENDINGS = [
  "local",
  ...["development", "production", "test"].flatMap((mode) => [mode, `${mode}.local`]),
];

function describeSkipped([first, ...others]: readonly SkippedLine[]): string {
  const numbers = others.map(({ at }) => String(lineAt(at).number));
  const also = numbers.length === 0
    ? ""
    : `, and so ${numbers.length === 1 ? "is line" : "are lines"} ${listed(numbers)}`;
  return describeProblem({ ...first, message: `${first.message}. This line is skipped${also}` });
}

/** A file that nobody named may belong to another tool, so nothing in it is an error. */
function readUnnamed(host: Host, path: string): DotenvValues {
  const skipped: SkippedLine[] = [];
  try {
    const source = readSource(host, path, { keepStrayBytes: true });
    const assignments = parseDotenv(source, (name) => host.env(name), new Map(), skipped);
    return { assignments, skipped, warnings: skipped.length > 0 ? [describeSkipped(skipped)] : [] };
  } catch (error) {
    if (!isFailure(error)) throw error;
    return { assignments: new Map(), skipped: [], warnings: [`${error.message}. The file is skipped`] };
  }
}

/** Reads those of the files that exist. */
export function readDotenvFiles(host: Host, plan: DotenvPlan): DotenvValues {
  const paths = plan.paths.filter((path) => pathKind(host, path) === "file");
  if (!plan.isNamed && paths.length > 0) return readUnnamed(host, paths[0]);

  let assignments = new Map<string, Assignment>();
  for (const path of paths) {
    const source = readSource(host, path, { keepStrayBytes: true });
    assignments = parseDotenv(source, (name) => host.env(name), assignments);
  }
  return { assignments, skipped: [], warnings: [] };
}

/** The variables that steps get from `.env`, and that another file beside it sets to something else. */
function namesOverriding(host: Host, path: string, other: string, { assignments }: DotenvValues): string[] {
  const theirs = readUnnamed(host, other).assignments;
  return [...theirs].filter(([name, { value }]) => {
    const ours = assignments.get(name);
    return ours?.at.source.path === path && ours.value !== value && host.env(name) === undefined;
  }).map(([name]) => name);
}

/**
 * A tool that prefers `.env.local` to `.env` prefers its environment to both. So passing `.env` on to a step turns
 * that tool's order upside down. An author who writes `export` has made the choice, and is not warned.
 */
function overrideWarnings(host: Host, plan: DotenvPlan, values: DotenvValues): string[] {
  const path = plan.paths.findLast((path) => basename(path) === ".env");
  if (path === undefined || plan.export !== undefined) return [];

  const others = PREFERRED_ENDINGS.map((ending) => `${path}.${ending}`)
    .filter((other) => !plan.paths.includes(other) && pathKind(host, other) === "file");
  const clashes = others.map((other) => ({ other, names: namesOverriding(host, path, other, values) }))
    .filter(({ names }) => names.length > 0);
  if (clashes.length === 0) return [];

  const names = listed([...new Set(clashes.flatMap(({ names }) => names))]);
  const files = listed(clashes.map(({ other }) => displayPath(host, other)));
  return [
    `Steps get ${names} from ${displayPath(host, path)}, so a tool that they start ignores the value in ${files}\n` +
    "  Under dotenv, write export: false to leave the files to that tool, or export: true to keep it so.",
  ];
}

/** Reads the files for a run, and prints what is doubtful about them. */
export function readDotenvAndWarn(host: Host, plan: DotenvPlan, { runsSteps }: { runsSteps: boolean }): DotenvValues {
  const values = readDotenvFiles(host, plan);
  const overrides = runsSteps ? overrideWarnings(host, plan, values) : [];
  for (const warning of [...values.warnings, ...overrides]) warn(host, warning);
  return values;
}

/** For `self check`: prints the warnings that a run would, and gives the errors. */
export function checkDotenvFiles(host: Host, definition: CommandDefinition): string[] {
  try {
    readDotenvAndWarn(host, dotenvPlan(host, definition), { runsSteps: true });
    return [];
  } catch (error) {
    if (!isFailure(error)) throw error;
    return [error.hint ? `${error.message}\n  ${error.hint}` : error.message];
  }
}

// Reads a program's dotenv files, which are often written for another tool as well.
import { isFailure } from "../../core/errors.ts";
import { type Assignment, parseDotenv, type SkippedLine } from "../../files/formats/dotenv.ts";
import { pathKind } from "../../files/path_kind.ts";
import { basename, displayPath } from "../../files/paths.ts";
import { describeProblem } from "../../files/problems.ts";
import { lineAt } from "../../files/source.ts";
import { listWords } from "../../options/choices.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import type { DotenvPlan } from "./dotenv_plan.ts";
import { readSettingsSource } from "./settings_read.ts";

export interface DotenvValues {
  readonly assignments: ReadonlyMap<string, Assignment>;
  readonly skipped: readonly SkippedLine[];
  /** At most one for each file. */
  readonly warnings: readonly string[];
}

/** The endings of the files that Vite, Next.js and dotenv-flow prefer to `.env`. */
const PREFERRED_ENDINGS = [
  "local",
  "development",
  "development.local",
  "production",
  "production.local",
  "test",
  "test.local",
];

/** One warning for all the skipped lines of a file. It explains the first, and lists the rest. */
function describeSkippedLines([first, ...others]: readonly SkippedLine[]): string {
  const numbers = others.map(({ at }) => String(lineAt(at).number));

  let message = `${first.message}. This line is skipped`;
  if (numbers.length === 1) message += `, and so is line ${numbers[0]}`;
  if (numbers.length > 1) message += `, and so are lines ${listWords(numbers)}`;

  return describeProblem({ ...first, message });
}

/** Reads a file that the author did not name. It may belong to another tool, so nothing in it is an error. */
function readLeniently(host: Host, path: string): DotenvValues {
  try {
    const source = readSettingsSource(host, path, { keepStrayBytes: true });
    const skipped: SkippedLine[] = [];
    const assignments = parseDotenv(source, (name) => host.env(name), new Map(), skipped);

    return { assignments, skipped, warnings: skipped.length > 0 ? [describeSkippedLines(skipped)] : [] };
  } catch (error) {
    if (!isFailure(error)) throw error;

    return { assignments: new Map(), skipped: [], warnings: [`${error.message}. The file is skipped`] };
  }
}

/** Reads those of a plan's files that exist. */
export function readDotenvFiles(host: Host, plan: DotenvPlan): DotenvValues {
  const paths = plan.paths.filter((path) => pathKind(host, path) === "file");
  if (!plan.isNamed && paths.length > 0) return readLeniently(host, paths[0]);

  let assignments = new Map<string, Assignment>();
  for (const path of paths) {
    const source = readSettingsSource(host, path, { keepStrayBytes: true });
    assignments = parseDotenv(source, (name) => host.env(name), assignments);
  }

  return { assignments, skipped: [], warnings: [] };
}

/** The variables that steps get from the `.env` at `basePath`, and that a preferred file sets to something else. */
function findOverridingNames(host: Host, values: DotenvValues, basePath: string, preferredPath: string): string[] {
  const names: string[] = [];
  for (const [name, preferred] of readLeniently(host, preferredPath).assignments) {
    const exported = values.assignments.get(name);
    if (exported?.at.source.path !== basePath) continue;

    if (exported.value !== preferred.value && host.env(name) === undefined) names.push(name);
  }

  return names;
}

/**
 * A tool that prefers `.env.local` to `.env` prefers its environment to both. So passing `.env` on to a step turns
 * that tool's order upside down. An author who writes `export` has made the choice, and is not warned.
 */
function overrideWarnings(host: Host, plan: DotenvPlan, values: DotenvValues): string[] {
  const basePath = plan.paths.findLast((path) => basename(path) === ".env");
  if (basePath === undefined || plan.export !== undefined) return [];

  const names = new Set<string>();
  const ignoredFiles: string[] = [];
  for (const ending of PREFERRED_ENDINGS) {
    const path = `${basePath}.${ending}`;
    if (plan.paths.includes(path) || pathKind(host, path) !== "file") continue;

    const overriding = findOverridingNames(host, values, basePath, path);
    for (const name of overriding) names.add(name);
    if (overriding.length > 0) ignoredFiles.push(displayPath(host, path));
  }
  if (names.size === 0) return [];

  const cause = `Steps get ${listWords([...names])} from ${displayPath(host, basePath)}`;
  const effect = `a tool that they start ignores the value in ${listWords(ignoredFiles)}`;
  const advice = "Under dotenv, write export: false to leave the files to that tool, or export: true to keep it so.";

  return [`${cause}, so ${effect}\n  ${advice}`];
}

/** Reads the files for a run, and prints the warnings about them. */
export function readDotenvAndWarn(host: Host, plan: DotenvPlan, { runsSteps }: { runsSteps: boolean }): DotenvValues {
  const values = readDotenvFiles(host, plan);

  const warnings = [...values.warnings];
  if (runsSteps) warnings.push(...overrideWarnings(host, plan, values));
  for (const warning of warnings) warn(host, warning);

  return values;
}

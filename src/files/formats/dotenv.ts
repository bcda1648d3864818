import { NOT_UTF8 } from "../decode.ts";
import { problemError } from "../problems.ts";
import type { Problem, SourceFile, SourceLocation } from "../source.ts";
import { hasStrayBytes } from "../stray_bytes.ts";
import { expandVariables, RequiredVariable } from "./dotenv_expand.ts";
import { readStatements, type Statement } from "./dotenv_syntax.ts";

export interface Assignment {
  readonly value: string;
  readonly at: SourceLocation;
}

/** A line that gave no value. It has a `name` if it is well formed, and only its value cannot be had. */
export interface SkippedLine extends Problem {
  readonly name?: string;
}

type Lookup = (name: string) => string | undefined;

const MAX_EXPANDED = 8 * 1024 * 1024;

function evaluate({ name, at, written, quoting }: Statement, lookup: Lookup): Assignment | SkippedLine {
  if (hasStrayBytes(written)) return { name, at, ...NOT_UTF8 };
  if (quoting === "literal") return { at, value: written };

  try {
    return { at, value: expandVariables(written, { lookup, inDoubleQuotes: quoting === "double" }) };
  } catch (error) {
    if (!(error instanceof RequiredVariable)) throw error;
    return { name, at, message: error.message, hint: `Set it in the environment, or on a line above ${name}.` };
  }
}

/**
 * Reads a dotenv file. A variable in a value is that of the `outer` environment, or else of an earlier line or file.
 * A line that gives no value is an error, unless there is a `skipped` list for it to join.
 */
export function parseDotenv(
  source: SourceFile,
  outer: Lookup,
  earlier: ReadonlyMap<string, Assignment> = new Map(),
  skipped?: SkippedLine[],
): Map<string, Assignment> {
  const assignments = new Map(earlier);
  let expanded = 0;

  const lookupFor = (at: SourceLocation): Lookup => (name) => {
    const value = outer(name) ?? assignments.get(name)?.value;
    expanded += value?.length ?? 0;
    if (expanded > MAX_EXPANDED) throw problemError({ at, message: "the variables expand past the limit of 8 MB" });
    return value;
  };
  const skip = (line: SkippedLine): void => {
    if (!skipped) throw problemError(line);
    skipped.push(line);
  };

  for (const statement of readStatements(source)) {
    if ("message" in statement) {
      skip(statement);
      continue;
    }

    const result = evaluate(statement, lookupFor(statement.at));
    if ("message" in result) skip(result);
    else assignments.set(statement.name, result);
  }
  return assignments;
}

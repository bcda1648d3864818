// A dry run cannot know a program's output, and shows a stand-in such as `$(git describe)`. A value that holds one is
// unknown too, however it got there: through a variable, an option's default, a loop or a call.
import { UsageError } from "../../../core/errors.ts";
import { sharedByRun } from "../../../platform/run_memory.ts";
import type { TemplateContext } from "../context.ts";
import { toArguments } from "../template.ts";

/** Whether a condition holds, or the name that keeps a dry run from knowing. */
export type Decision = boolean | { readonly dependsOn: string };

/** Leaves a condition that has met an unknown value. `decide` catches it. */
class Undecided extends UsageError {
  readonly dependsOn: string;

  constructor(name: string) {
    super(`A dry run cannot know ${name}`);
    this.dependsOn = name;
  }
}

/** The name that each stand-in is for. */
function getStandIns({ host }: Pick<TemplateContext, "host">): Map<string, string> {
  return sharedByRun(host, "stand-ins", () => new Map());
}

/** Notes that a text stands in for a name's value, and gives the text. */
export function addStandIn(text: string, name: string, context: Pick<TemplateContext, "host">): string {
  getStandIns(context).set(text, name);

  return text;
}

/** The name whose stand-in a value holds, if it holds one. */
export function findUnknown(value: unknown, context: TemplateContext): string | undefined {
  if (!context.dryRun) return undefined;

  const texts = toArguments(value);
  for (const [standIn, name] of getStandIns(context)) {
    if (texts.some((text) => text.includes(standIn))) return name;
  }

  return undefined;
}

/** For a value that a condition is about to test. */
export function requireKnown<T>(value: T, context: TemplateContext): T {
  const name = findUnknown(value, context);
  if (name !== undefined) throw new Undecided(name);

  return value;
}

/** Tests a condition. Only in a dry run can it be undecided. */
export function decide(test: (context: TemplateContext) => boolean, context: TemplateContext): Decision {
  try {
    return test(context);
  } catch (error) {
    if (error instanceof Undecided) return { dependsOn: error.dependsOn };
    throw error;
  }
}

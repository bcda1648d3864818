// What both ways of loading a data file share: checking it in full, and taking it from the cache.
import type { CommandDefinition } from "../../command/command.ts";
import { problemError } from "../../files/problems.ts";
import type { Problem } from "../../files/source.ts";
import type { Compilation } from "../compile/compilation.ts";
import type { Grimoire } from "../grimoire/read_grimoire.ts";
import type { FileData } from "../schema/file_shape.ts";
import type { LoadRequest, Toolbelt } from "./toolbelt.ts";

/** What the stages come to, whether they all ran or the cache spared some. */
export interface CompiledFile extends Pick<Toolbelt, "absent" | "optionalIncludes"> {
  readonly data: FileData;
  readonly definition: CommandDefinition;
  readonly compilation: Compilation;
  readonly warnings: readonly Problem[];
  readonly paths: readonly string[];
  readonly grimoire?: Grimoire;
}

/** Throws the problems, unless the caller collects them. */
export function reportProblems(problems: Problem[], paths: readonly string[], request: LoadRequest): void {
  sortInFileOrder(problems, paths);

  const isCollected = request.problems !== undefined;
  if (problems.length > 0 && !isCollected) throw problemError(problems);
}

/** Sorts in place. `paths` gives the order of the files. */
export function sortInFileOrder(problems: Problem[], paths: readonly string[]): Problem[] {
  const fileIndex = ({ at }: Problem) => paths.indexOf(at.source.path);

  return problems.sort((a, b) => fileIndex(a) - fileIndex(b) || a.at.offset - b.at.offset);
}

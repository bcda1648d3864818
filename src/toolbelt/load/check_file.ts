// Checking a toolbelt that is data, in stages: read, includes, schema, compile, lint, cache.
import type { MapNode } from "../../files/formats/document.ts";
import { describeProblem, problemError } from "../../files/problems.ts";
import type { Problem } from "../../files/source.ts";
import { startCompilation } from "../compile/compilation.ts";
import { compileFile } from "../compile/compile_file.ts";
import type { Grimoire } from "../grimoire/read_grimoire.ts";
import { lintFile } from "../lint/lint_file.ts";
import { toolbeltFile } from "../schema/file_shape.ts";
import type { CheckCache } from "./check_cache.ts";
import { type CompiledFile, reportProblems, sortInFileOrder } from "./compiled_file.ts";
import { FileReader } from "./file_reader.ts";
import { expandIncludes } from "./includes.ts";
import type { LoadRequest } from "./toolbelt.ts";

/** Runs every stage. Each goes on past a mistake where it can, so that the author sees all of them at once. */
export async function checkAndCompile(request: LoadRequest, cache: CheckCache | undefined): Promise<CompiledFile> {
  const { host, problems = [], mayBeMounted = false } = request;

  // 1. Read the file. A grimoire file is rewritten in the toolbelt format.
  const reader = new FileReader(host, problems);
  const topFile = request.document ? reader.useAsTop(request.document) : await reader.readTop(request.path);
  const grimoire = await convertIfGrimoire(topFile, reader);

  // 2. Merge in the files that it includes.
  const tree = grimoire?.file ?? await expandIncludes(topFile, reader, problems);
  const { sources, paths, absent, optionalIncludes } = reader;

  // 3. Read the tree by the schema. With a file missing, compiling would only add false "unknown name" mistakes.
  const data = toolbeltFile.read(tree, problems)!;
  if (reader.isIncomplete) throw problemError(sortInFileOrder(problems, paths));

  // 4. Compile the data to the library's commands.
  const isGrimoire = grimoire !== undefined;
  const folder = isGrimoire ? request.grimoireFolder ?? host.cwd() : request.folder;
  const compilation = startCompilation(data, { host, folder, problems, isGrimoire });
  const definition = compileFile(data, compilation);
  reportProblems(problems, paths, request);
  const isSound = problems.length === 0;

  // 5. Lint the file as a whole. Compiling has already warned of single options and steps.
  if (isSound && !isGrimoire) {
    compilation.warnings.push(...lintFile(tree, data, { templateNames: compilation.templateNames, mayBeMounted }));
    for (const project of compilation.projects) {
      const settings = { templateNames: compilation.templateNames, mayBeMounted: false };
      compilation.warnings.push(...lintFile(project.node, project, settings));
    }
  }
  const warnings = removeRepeats([...grimoire?.warnings ?? [], ...sortInFileOrder(compilation.warnings, paths)]);

  // 6. Cache the result for the next run.
  if (isSound) {
    await cache?.write({ tree, sources, absent, definition, warnings, commandCount: compilation.commands.size });
  }

  return { data, definition, compilation, warnings, paths, grimoire, absent, optionalIncludes };
}

async function convertIfGrimoire(file: MapNode, reader: FileReader): Promise<Grimoire | undefined> {
  const keys = file.entries;
  const isGrimoire = keys.has("meta") && (keys.has("steps") || keys.has("extends"));
  if (!isGrimoire) return undefined;

  const { readGrimoire } = await import("../grimoire/read_grimoire.ts");
  return await readGrimoire(file, reader);
}

/** A variable, or a YAML anchor, is compiled once for each use, and draws the same warning each time. */
function removeRepeats(warnings: readonly Problem[]): Problem[] {
  const byText = new Map(warnings.map((warning) => [describeProblem(warning), warning]));

  return [...byText.values()];
}

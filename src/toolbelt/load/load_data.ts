// Loading a toolbelt that is data: from the cache if it has passed its checks before, else by check_file.ts.
import { command } from "../../command/command.ts";
import { attachFileWarnings } from "../../command/warnings.ts";
import { describeProblem } from "../../files/problems.ts";
import { startCompilation } from "../compile/compilation.ts";
import { compileCheckedFile } from "../compile/compile_checked.ts";
import { toolbeltFile } from "../schema/file_shape.ts";
import { type CachedFile, CheckCache } from "./check_cache.ts";
import { type CompiledFile, reportProblems } from "./compiled_file.ts";
import type { LoadRequest, Toolbelt } from "./toolbelt.ts";

export async function loadDataFile(request: LoadRequest): Promise<Toolbelt> {
  const { host, path, cacheAs } = request;
  const cache = cacheAs === undefined ? undefined : new CheckCache(host, path, cacheAs);

  const cached = cache?.read();
  if (cached) return toToolbelt(compileCached(cached, request), path);

  const { checkAndCompile } = await import("./check_file.ts");
  return toToolbelt(await checkAndCompile(request, cache), path);
}

/** A file that passed its checks before needs only the schema and compile stages, and only for the commands used. */
function compileCached({ root, commands, warnings, paths }: CachedFile, request: LoadRequest): CompiledFile {
  const { host, folder, problems = [] } = request;

  const data = toolbeltFile.read(root, problems)!;
  const compilation = startCompilation(data, { host, folder, problems, isGrimoire: false });
  const definition = compileCheckedFile(data, commands, compilation);
  reportProblems(problems, paths, request);

  return { data, definition, compilation, warnings, paths };
}

function toToolbelt(compiled: CompiledFile, path: string): Toolbelt {
  const { data, compilation, warnings, grimoire } = compiled;
  const definition = grimoire?.finish(compiled.definition) ?? compiled.definition;

  return {
    root: command(attachFileWarnings(definition, warnings.map(describeProblem))),
    path,
    release: data.release,
    warnings,
    advice: compilation.advice,
    data: grimoire ? undefined : data,
    projects: compilation.projects,
    sources: compiled.paths,
    absent: compiled.absent,
    optionalIncludes: compiled.optionalIncludes,
    assets: compilation.assets,
    templateAssets: compilation.templateAssets,
  };
}

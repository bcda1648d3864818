import { displayPath, pathKind, resolvePath } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import { type Problem, problemError, type SourceFile } from "../../files/source.ts";
import { globMatcher, listFolder } from "../../files/tree.ts";
import type { Host } from "../../platform/host.ts";
import type { FileAction } from "../compile/compile_steps.ts";
import { compileTemplate } from "../template/scope.ts";
import type { Template } from "../template/template.ts";

/** One thing to create. A folder has no content. */
export interface TemplateFile {
  /** Under the target; empty for the target itself. */
  readonly name: Template;
  readonly content?: Template | Uint8Array;
  readonly mode?: number;
}

/** The bytes as text if they are UTF-8. Line ends and marks are kept, since the copy should differ only in its values. */
function asText(bytes: Uint8Array): string | undefined {
  try {
    return bytes.includes(0) ? undefined : new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Reads and compiles the template of a `write` or the folder of a `copy`. Throws for a mistake in any of it. */
export async function readTemplateFiles(host: Host, action: FileAction, from: string): Promise<TemplateFile[]> {
  const problems: Problem[] = [];
  const compile = (source: SourceFile, text: string) =>
    compileTemplate({ kind: "scalar", source, offset: 0, text }, { ...action.scope, problems });
  const sourceOf = (path: string, text: string): SourceFile => ({
    name: displayPath(host, path),
    path,
    text,
    quotable: true,
  });
  const expected = action.kind === "copy" ? "folder" : "file";
  if (pathKind(host, from) !== expected) {
    throw problemError({ at: action.from!.at, message: `there is no ${expected} ${displayPath(host, from)}` });
  }
  const files: TemplateFile[] = [];
  const isVerbatim = globMatcher(action.kind === "copy" ? action.verbatim : []);

  async function addFolder(prefix: string): Promise<void> {
    for (const entry of await listFolder(host, resolvePath(from, prefix || "."))) {
      const [relative, path] = [prefix + entry.name, resolvePath(from, prefix + entry.name)];
      const name = compile(sourceOf(path, ""), relative);
      if (entry.isDirectory) {
        files.push({ name });
        await addFolder(`${relative}/`);
      } else if (!entry.isFile) {
        problems.push({
          at: { source: sourceOf(path, ""), offset: 0 },
          message: "a template folder may hold only files and folders, not links",
        });
      } else {
        const bytes = Deno.readFileSync(path);
        const text = isVerbatim(relative) ? undefined : asText(bytes);
        const executable = ((Deno.statSync(path).mode ?? 0) & 0o100) !== 0;
        files.push({
          name,
          content: text === undefined ? bytes : compile(sourceOf(path, text), text),
          mode: executable ? 0o755 : undefined,
        });
      }
    }
  }

  if (action.kind === "copy") await addFolder("");
  else {
    const text = asText(Deno.readFileSync(from)) ?? readSource(host, from).text;
    files.push({ name: [], content: compile(sourceOf(from, text), text), mode: action.mode });
  }
  if (problems.length > 0) throw problemError(problems);
  return files;
}

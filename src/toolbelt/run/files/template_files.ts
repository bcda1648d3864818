// Reads and compiles the template file of a `write`, or the template folder of a `copy`.
import { globMatcher } from "../../../files/glob.ts";
import { pathKind } from "../../../files/path_kind.ts";
import { displayPath, resolvePath } from "../../../files/paths.ts";
import { problemError } from "../../../files/problems.ts";
import { readSource } from "../../../files/read.ts";
import type { Problem, SourceFile } from "../../../files/source.ts";
import { listFolder } from "../../../files/tree.ts";
import type { Host } from "../../../platform/host.ts";
import { systemOf } from "../../../platform/mod.ts";
import type { TemplateAsset } from "../../compile/asset.ts";
import { compileTemplate } from "../../template/compile.ts";
import { withVariables } from "../../template/computed/compute.ts";
import type { TemplateContext } from "../../template/context.ts";
import { renderPath } from "../../template/paths.ts";
import type { Scope } from "../../template/scope.ts";
import type { Template } from "../../template/template.ts";

const OWNER_MAY_EXECUTE = 0o100;
const EXECUTABLE_MODE = 0o755;

/** One file or folder to create. */
export interface TemplateFile {
  /** Its path under the target; empty for the target itself. */
  readonly name: Template;
  /** Bytes are copied as they are. A folder has no content. */
  readonly content?: Template | Uint8Array;
  readonly mode?: number;
}

/** Reads the template that is at `path`. It throws for a mistake in any part of it. */
export async function readTemplateFiles(host: Host, asset: TemplateAsset, path: string): Promise<TemplateFile[]> {
  if (pathKind(host, path) !== asset.type) {
    throw problemError({ at: asset.from.at, message: `there is no ${asset.type} ${displayPath(host, path)}` });
  }

  const problems: Problem[] = [];
  const scope = { ...asset.scope, problems };
  const files = asset.type === "file"
    ? [readSingleFile(host, path, scope)]
    : await readFolder(host, path, asset.verbatim ?? [], scope);
  if (problems.length > 0) throw problemError(problems);

  return files;
}

/** Reads the template that a step names. */
export async function readStepTemplate(
  template: TemplateAsset,
  { context, signal }: { readonly context: TemplateContext; readonly signal: AbortSignal },
): Promise<TemplateFile[]> {
  const { path, base = context.folder } = template.from;
  const fullPath = await withVariables(() => renderPath(path, context, base), signal);

  return await readTemplateFiles(context.host, template, fullPath);
}

function readSingleFile(host: Host, path: string, scope: Scope): TemplateFile {
  const bytes = systemOf(host).files.readBytes(path);
  const text = decodeUtf8(bytes) ?? readSource(host, path).text;

  return { name: [], content: compileText(text, toSource(host, path, text), scope) };
}

async function readFolder(
  host: Host,
  root: string,
  verbatim: readonly string[],
  scope: Scope,
): Promise<TemplateFile[]> {
  const isVerbatim = globMatcher(verbatim);
  const { files } = systemOf(host);
  const found: TemplateFile[] = [];

  function readContent(path: string, relativePath: string): Template | Uint8Array {
    const bytes = files.readBytes(path);
    const text = isVerbatim(relativePath) ? undefined : decodeUtf8(bytes);

    return text === undefined ? bytes : compileText(text, toSource(host, path, text), scope);
  }

  function readMode(path: string): number | undefined {
    const { mode = 0 } = files.stat(path);

    return (mode & OWNER_MAY_EXECUTE) === 0 ? undefined : EXECUTABLE_MODE;
  }

  async function visit(prefix: string): Promise<void> {
    for (const entry of await listFolder(host, resolvePath(root, prefix || "."))) {
      const relativePath = prefix + entry.name;
      const path = resolvePath(root, relativePath);
      const source = toSource(host, path, "");
      const name = compileText(relativePath, source, scope);

      if (entry.isDirectory) {
        found.push({ name });
        await visit(`${relativePath}/`);
      } else if (entry.isFile) {
        found.push({ name, content: readContent(path, relativePath), mode: readMode(path) });
      } else {
        const message = "a template folder may hold only files and folders, not links";
        scope.problems.push({ at: { source, offset: 0 }, message });
      }
    }
  }

  await visit("");
  return found;
}

function toSource(host: Host, path: string, text: string): SourceFile {
  return { name: displayPath(host, path), path, text, quotable: true };
}

function compileText(text: string, source: SourceFile, scope: Scope): Template {
  return compileTemplate({ kind: "scalar", source, offset: 0, text }, scope);
}

/** Undefined for binary data. Line ends and a byte order mark are kept, since a copy should differ only in its values. */
function decodeUtf8(bytes: Uint8Array): string | undefined {
  if (bytes.includes(0)) return undefined;

  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { basename, displayPath, extension, resolvePath, toFileUrl } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import type { Host } from "../../platform/host.ts";
import { readToolbelt } from "../../toolbelt/load/load.ts";
import type { Toolbelt } from "../../toolbelt/load/toolbelt.ts";
import { checkedAddress } from "../address.ts";

/** What an executable is made of: `belt` itself if there is no file, a program if there is no toolbelt. */
export interface Subject {
  readonly name: string;
  readonly version?: string;
  /** The address of its release manifest. */
  readonly release?: string;
  readonly file?: string;
  readonly toolbelt?: Toolbelt;
  /** More files and folders to embed. */
  readonly include?: readonly string[];
}

export function isCode(path: string): boolean {
  return /^m?[tj]s$/.test(extension(path));
}

/** Told from the text, since importing a program to look at it would run it. */
function isProgram(host: Host, path: string): boolean {
  if (!isCode(path) || basename(path).startsWith("toolbelt.")) return false;
  const { text } = readSource(host, path);
  return !/^\s*export\s+default\b/m.test(text) || /\bimport\.meta\.main\b|^(await\s+)?main\(/m.test(text);
}

/** Reads a toolbelt file or a program. `output` names it if it has no name of its own. */
export async function readSubject(host: Host, named: string, output?: string): Promise<Subject> {
  const file = resolvePath(host.cwd(), named);
  if (pathKind(host, file) !== "file") {
    throw new UsageError(`There is no file ${named}`, { hint: "Name a toolbelt file or a TypeScript program." });
  }
  const toolbelt = isProgram(host, file) ? undefined : await readToolbelt(file, { host });
  const { name: own, version } = toolbelt?.root.definition ?? {};
  const fallback = output === undefined
    ? toolbelt ? undefined : basename(file).replace(/\.\w+$/, "")
    : basename(output).replace(/\.exe$/i, "");
  const name = own ?? fallback;
  if (name === undefined || !/^\w[\w.-]*$/.test(name)) {
    const problem = name === undefined ? "has no name" : `would be called "${name}", which cannot name a command`;
    throw new UsageError(`${displayPath(host, file)} ${problem}`, {
      hint: `Use letters, digits, ".", "_" and "-", in ${toolbelt ? 'its "name"' : "--output"}.`,
    });
  }
  const release: unknown = toolbelt && isCode(file) ? (await import(toFileUrl(file))).release : toolbelt?.release;
  if (release === undefined) return { name, version, file, toolbelt };
  if (version === undefined) {
    throw new UsageError(`${displayPath(host, file)} has a release address but no version`, {
      hint: "Add a version, such as 1.0.0, for self upgrade to compare.",
    });
  }
  return { name, version, file, toolbelt, release: checkedAddress(String(release)).href };
}

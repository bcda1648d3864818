// Reads what is to be built, and finds its name, version and release address.
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { basename, displayPath, extension, resolvePath, toFileUrl } from "../../files/paths.ts";
import { readSource } from "../../files/read.ts";
import type { Host } from "../../platform/host.ts";
import { readToolbelt } from "../../toolbelt/load/load.ts";
import type { Toolbelt } from "../../toolbelt/load/toolbelt.ts";
import { parseReleaseAddress } from "../address.ts";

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

const CODE_EXTENSIONS = ["ts", "js", "mts", "mjs"];
const COMMAND_NAME = /^\w[\w.-]*$/;
const HAS_DEFAULT_EXPORT = /^\s*export\s+default\b/m;
const STARTS_ITSELF = /\bimport\.meta\.main\b|^(await\s+)?main\(/m;

/** Whether a file is a module, and not data. */
export function isCode(path: string): boolean {
  return CODE_EXTENSIONS.includes(extension(path));
}

/** Tells a program from a toolbelt by its text, since importing a program to look at it would run it. */
function isProgram(host: Host, path: string): boolean {
  if (!isCode(path) || basename(path).startsWith("toolbelt.")) return false;

  const { text } = readSource(host, path);
  return !HAS_DEFAULT_EXPORT.test(text) || STARTS_ITSELF.test(text);
}

function chooseName(file: string, toolbelt: Toolbelt | undefined, output: string | undefined): string | undefined {
  const declared = toolbelt?.root.definition.name;
  if (declared !== undefined) return declared;
  if (output !== undefined) return basename(output).replace(/\.exe$/i, "");

  return toolbelt ? undefined : basename(file).replace(/\.\w+$/, "");
}

/** A toolbelt in code exports its release address, and one in data has a key for it. */
async function readReleaseAddress(file: string, toolbelt: Toolbelt): Promise<unknown> {
  if (!isCode(file)) return toolbelt.release;

  const module = await import(toFileUrl(file));
  return module.release;
}

/** Reads a toolbelt file or a program. `output` names it if it has no name of its own. */
export async function readSubject(host: Host, path: string, output?: string): Promise<Subject> {
  const file = resolvePath(host.cwd(), path);
  if (pathKind(host, file) !== "file") {
    throw new UsageError(`There is no file ${path}`, { hint: "Name a toolbelt file or a TypeScript program." });
  }

  const toolbelt = isProgram(host, file) ? undefined : await readToolbelt(file, { host });

  const name = chooseName(file, toolbelt, output);
  if (name === undefined || !COMMAND_NAME.test(name)) {
    const problem = name === undefined ? "has no name" : `would be called "${name}", which cannot name a command`;
    const where = toolbelt ? 'its "name"' : "--output";

    throw new UsageError(`${displayPath(host, file)} ${problem}`, {
      hint: `Use letters, digits, ".", "_" and "-", in ${where}.`,
    });
  }

  const version = toolbelt?.root.definition.version;
  const address = toolbelt ? await readReleaseAddress(file, toolbelt) : undefined;
  if (address === undefined) return { name, version, file, toolbelt };

  if (version === undefined) {
    throw new UsageError(`${displayPath(host, file)} has a release address but no version`, {
      hint: "Add a version, such as 1.0.0, for self upgrade to compare.",
    });
  }

  return { name, version, file, toolbelt, release: parseReleaseAddress(String(address)).href };
}

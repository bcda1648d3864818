// Lays out a whole program as files: belt's runtime, the user's files, an import map and an entry module.
import * as library from "../../toolbelt/library.ts";
import { type ArchiveItem, type ArchiveItems, createArchive, textItem } from "../archive.ts";
import type { Builder } from "./deno.ts";
import type { Embedded } from "./embed.ts";
import { libraryNames } from "./library_names.ts";
import { createRuntimeFiles, RUNTIME_MODULE } from "./runtime_files.ts";
import { isCode, type Subject } from "./subject.ts";

export const IMPORT_MAP = "imports.json";
const LIBRARY_MODULE = "library.mjs";
const ARCHIVE_MODULE = "archive.mjs";
const MAIN_MODULE = "main.mjs";

/** No file of the user's folder may change how the program runs. */
export const DENO_FLAGS = [
  "-A",
  "--no-config",
  "--no-lock",
  // Deno clears the terminal's line for a progress bar, and with it what was printed there.
  "--quiet",
];

const BELT_V8_FLAGS = [
  // The baseline compiler costs a short run more than it saves, and a long one has the optimising compilers.
  "--no-sparkplug",
  // A young heap of 2 MB holds all that a start allocates. A larger one is slower, as it outgrows the processor's cache.
  "--min-semi-space-size=2",
  "--max-semi-space-size=2",
  // Otherwise V8 collects while a step runs, before that heap is full, and the exit waits for it.
  "--no-minor-gc-task",
];

/** The flags that Deno runs a stage with. V8 is tuned for belt's own code only, and not for a user's program. */
export function listDenoFlags({ launches }: Stage): string[] {
  return launches ? [...DENO_FLAGS, `--v8-flags=${BELT_V8_FLAGS.join(",")}`] : DENO_FLAGS;
}

/** The code of `belt` that every executable holds. */
export interface Runtime {
  /** The module that exports `launch` and `library`. In an executable, it is the bundle itself. */
  readonly url: string;
  readonly version: string;
}

/** What a built executable knows about itself. */
export interface BuildInfo extends Pick<Subject, "name" | "version" | "release"> {
  /** Its toolbelt file. Without one, it is `belt`. */
  readonly file?: string;
  /** The archive that the file is in, unless it is beside the runtime. */
  readonly archive?: string;
}

/** A whole program as files, for either kind of executable. */
export interface Stage {
  readonly name: string;
  readonly items: ArchiveItems;
  readonly entry: string;
  /** Whether it starts with `launch`, which must be told where the executable is. */
  readonly launches: boolean;
}

interface StageOptions {
  readonly builder: Builder;
  readonly runtime: Runtime;
  readonly offline: boolean;
}

/** `embedded` is undefined when the subject is `belt` itself. */
export async function createStage(
  subject: Subject,
  embedded: Embedded | undefined,
  options: StageOptions,
): Promise<Stage> {
  const { name, version, release } = subject;

  // deno compile would parse a template that ends in .ts, and drops modes and empty folders, so data goes in an archive.
  const needsArchive = embedded !== undefined && !options.offline && !isCode(embedded.file);
  const archive = needsArchive ? await createArchive(embedded.items) : undefined;

  const items = new Map<string, ArchiveItem>(archive ? [[ARCHIVE_MODULE, { bytes: archive.bytes }]] : embedded?.items);
  items.set(IMPORT_MAP, textItem(importMapSource(options.runtime, embedded)));
  items.set(LIBRARY_MODULE, textItem(libraryModuleSource()));

  const runtimeFiles = await createRuntimeFiles(options.builder, options.runtime.url);
  for (const [path, item] of runtimeFiles) items.set(path, item);

  const isProgram = embedded !== undefined && !subject.toolbelt;
  if (isProgram) return { name, items, entry: embedded.file, launches: false };

  const info: BuildInfo = { name, version, release, file: embedded?.file, archive: archive?.name };
  items.set(MAIN_MODULE, textItem(mainModuleSource(info)));

  return { name, items, entry: MAIN_MODULE, launches: true };
}

function importMapSource(runtime: Runtime, embedded: Embedded | undefined): string {
  const specifiers = [...libraryNames(runtime.version), ...embedded?.libraryNames ?? []];
  const libraryImports = Object.fromEntries(specifiers.map((specifier) => [specifier, `./${LIBRARY_MODULE}`]));

  return JSON.stringify({ imports: { ...libraryImports, ...embedded?.imports }, scopes: embedded?.scopes });
}

/** The module that the user's code gets when it imports the library. */
function libraryModuleSource(): string {
  const names = Object.keys(library).join(", ");

  return `import * as belt from "./${RUNTIME_MODULE}";\nexport const { ${names} } = await belt.library();\n`;
}

function mainModuleSource(info: BuildInfo): string {
  const args = [JSON.stringify(info)];
  if (info.archive) args.push(`() => import(${JSON.stringify(`./${ARCHIVE_MODULE}`)})`);

  return `import { launch } from "./${RUNTIME_MODULE}";\nawait launch(${args.join(", ")});\n`;
}

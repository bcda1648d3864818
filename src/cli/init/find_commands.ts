import type { Host } from "../../platform/host.ts";
import type { ImportedFile, Importer } from "./importer.ts";
import { importJustfile } from "./just/mod.ts";
import { importMakefile } from "./make/mod.ts";
import { resolveNames } from "./names.ts";
import { Project } from "./project.ts";
import { importScripts } from "./scripts.ts";
import { importTaskfile } from "./task/mod.ts";

/**
 * Of two commands with one name, the earlier keeps it. Scripts are last, since a project's other runner tends to wrap them.
 *
 * To add one: write its `Importer` in this folder, and list it here.
 */
const IMPORTERS: readonly Importer[] = [importJustfile, importTaskfile, importMakefile, importScripts];

export interface Findings {
  /** Only those that have commands. */
  readonly files: readonly ImportedFile[];
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
}

/** All that can be imported from the working folder. */
export async function findCommands(host: Host): Promise<Findings> {
  const project = new Project(host);

  const found: ImportedFile[] = [];
  for (const importer of IMPORTERS) found.push(...await importer(project));

  for (const { file, noun, commands } of found) {
    if (commands.length === 0) project.notes.add(`${file}: there is no ${noun} to import`);
  }

  const files = resolveNames(project, found.filter(({ commands }) => commands.length > 0));
  return { files, warnings: [...project.warnings], notes: [...project.notes] };
}

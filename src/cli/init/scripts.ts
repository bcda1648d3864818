// Imports the scripts of package.json and the tasks of deno.json.
import type { Node } from "../../files/formats/document.ts";
import { type ImportedCommand, type ImportedFile, literal } from "./importer.ts";
import { getEntries, getText } from "./nodes.ts";
import { detectPackageManager } from "./package_manager.ts";
import type { Project } from "./project.ts";

/** Each manifest with the key that holds its scripts. */
const MANIFESTS = [
  { file: "package.json", key: "scripts", isDeno: false },
  { file: "deno.json", key: "tasks", isDeno: true },
  { file: "deno.jsonc", key: "tasks", isDeno: true },
];

export async function importScripts(project: Project): Promise<ImportedFile[]> {
  const files: ImportedFile[] = [];

  for (const { file, key, isDeno } of MANIFESTS) {
    if (!project.hasFile(file)) continue;

    const scripts = getEntries(await project.readMap(file), key);
    if (scripts.size === 0) continue;

    const runner = isDeno ? "deno" : await detectPackageManager(project);
    const commands = Array.from(scripts, ([name, script]) => toCommand(runner, name, script));
    files.push({ file, noun: "script", commands });
  }

  return files;
}

/** A script is its command line. A Deno task may also be a map, with a description. */
function toCommand(runner: string, name: string, script: Node): ImportedCommand {
  const description = getText(script) ?? getText(script, "description") ?? getText(script, "command");

  return { name, description, run: toCommandLine(runner, literal(name)), takesRest: true };
}

function toCommandLine(runner: string, script: string): string[] {
  if (runner === "deno") return ["deno", "task", script];
  // Without `--`, npm keeps further flags for itself.
  if (runner === "npm") return ["npm", "run", script, "--"];

  return [runner, "run", script];
}

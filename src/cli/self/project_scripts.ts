// Turns the scripts of package.json and the tasks of deno.json into commands for `belt self init`.
import { isFailure } from "../../core/errors.ts";
import type { MapNode, Node } from "../../files/formats/document.ts";
import { parseMap } from "../../files/formats/parse.ts";
import { pathKind } from "../../files/path_kind.ts";
import { readSourceIfThere } from "../../files/read.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import { RESERVED_COMMAND_NAMES } from "../../toolbelt/compile/command_names.ts";

/** A command as it is written to the toolbelt file. */
export interface ImportedCommand {
  readonly description: string;
  readonly run: readonly string[];
}

/** Each manifest with the key that holds its scripts. */
const MANIFESTS = [
  { file: "package.json", key: "scripts", isDeno: false },
  { file: "deno.json", key: "tasks", isDeno: true },
  { file: "deno.jsonc", key: "tasks", isDeno: true },
];

const MANAGER_BY_LOCKFILE = { "pnpm-lock.yaml": "pnpm", "yarn.lock": "yarn", "bun.lock": "bun", "bun.lockb": "bun" };

/** Commands by name. They call the scripts and do not copy them, so that the scripts keep their path and hooks. */
export async function importProjectScripts(host: Host): Promise<Map<string, ImportedCommand>> {
  const commands = new Map<string, ImportedCommand>();
  const packageManager = detectPackageManager(host);

  for (const { file, key, isDeno } of MANIFESTS) {
    const manifest = await readManifest(host, file);
    const scripts = manifest?.entries.get(key)?.value;
    if (scripts?.kind !== "map") continue;

    for (const [script, { value }] of scripts.entries) {
      commands.set(chooseCommandName(script, commands), {
        description: describeScript(value) ?? script,
        run: scriptCommandLine(isDeno ? "deno" : packageManager, script),
      });
    }
  }

  return commands;
}

function detectPackageManager(host: Host): string {
  for (const [lockfile, manager] of Object.entries(MANAGER_BY_LOCKFILE)) {
    if (pathKind(host, lockfile) === "file") return manager;
  }

  return "npm";
}

/** A broken manifest costs only the import of its scripts. */
async function readManifest(host: Host, file: string): Promise<MapNode | undefined> {
  try {
    const source = readSourceIfThere(host, file);
    return source && await parseMap(source);
  } catch (error) {
    if (!isFailure(error)) throw error;

    warn(host, `Nothing can be imported from ${error.message}`);
    return undefined;
  }
}

/** A name that is one word, does not look like a flag, and is not taken. */
function chooseCommandName(script: string, taken: ReadonlyMap<string, unknown>): string {
  let name = script.replace(/\s+/g, "-").replace(/^-+/, "") || "script";
  while (RESERVED_COMMAND_NAMES.includes(name) || taken.has(name)) name += "-script";

  return name;
}

/** A script is its command line. A Deno task may also be a map, with a description. */
function describeScript(script: Node): string | undefined {
  if (script.kind === "scalar") return script.text;
  if (script.kind !== "map") return undefined;

  const entry = script.entries.get("description") ?? script.entries.get("command");
  return entry?.value.kind === "scalar" ? entry.value.text : undefined;
}

function scriptCommandLine(runner: string, script: string): string[] {
  // A toolbelt would read `{{` as the start of a placeholder.
  const name = script.replaceAll("{{", "\\{{");

  if (runner === "deno") return ["deno", "task", name];
  // Without `--`, npm keeps further flags for itself.
  if (runner === "npm") return ["npm", "run", name, "--"];

  return [runner, "run", name];
}

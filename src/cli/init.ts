import { dump } from "js-yaml";
import { type Command, command } from "../command/command.ts";
import { isFailure, UsageError } from "../core/errors.ts";
import { type MapNode, parseMap } from "../files/formats/document.ts";
import { basename, pathKind } from "../files/paths.ts";
import { readSourceIfThere } from "../files/read.ts";
import { writeAtomic } from "../files/write.ts";
import { listed } from "../options/choices.ts";
import { option } from "../options/option.ts";
import { warn } from "../output/report.ts";
import type { Host } from "../platform/host.ts";
import { RESERVED } from "../toolbelt/compile/compiler.ts";
import { FILE_NAMES } from "../toolbelt/load/load.ts";

const MANIFESTS = [["package.json", "scripts"], ["deno.json", "tasks"], ["deno.jsonc", "tasks"]];
const LOCKFILES = { "pnpm-lock.yaml": "pnpm", "yarn.lock": "yarn", "bun.lock": "bun", "bun.lockb": "bun" };

/** A broken manifest costs only the import. */
async function readManifest(host: Host, file: string): Promise<MapNode | undefined> {
  try {
    const source = readSourceIfThere(host, file);
    return source && await parseMap(source);
  } catch (error) {
    if (!isFailure(error)) throw error;
    warn(host, `Nothing can be imported from ${error.message}`);
  }
}

/** Commands that call the project's scripts, so that the scripts keep their path and hooks. */
async function importedCommands(host: Host): Promise<Map<string, object>> {
  const commands = new Map<string, object>();
  const manager = Object.entries(LOCKFILES).find(([file]) => pathKind(host, file) === "file")?.[1] ?? "npm";
  for (const [file, key] of MANIFESTS) {
    const scripts = (await readManifest(host, file))?.entries.get(key)?.value;
    for (const [script, { value }] of scripts?.kind === "map" ? scripts.entries : []) {
      let name = script.replace(/\s+/g, "-").replace(/^-+/, "") || "script";
      while (RESERVED.includes(name) || commands.has(name)) name += "-script";
      const about = value.kind === "map"
        ? (value.entries.get("description") ?? value.entries.get("command"))?.value
        : value;
      const plain = script.replaceAll("{{", "\\{{");
      const run = key === "tasks"
        ? ["deno", "task", plain]
        : [manager, "run", plain, ...manager === "npm" ? ["--"] : []];
      commands.set(name, { description: about?.kind === "scalar" ? about.text : script, run });
    }
  }
  return commands;
}

const HELLO = {
  description: "A first command. Try it with and without --name",
  options: { name: { required: true, message: "Who is it for?" } },
  run: "echo Hello, {{name}}",
};

const DOTENV_LINE = "dotenv: { export: false } # true passes the variables of .env on to steps\n";

export function initCommand(host: Host): Command {
  let found: Promise<Map<string, object>> | undefined;
  const scripts = () => found ??= importedCommands(host);
  // It is the first question's condition, so that nothing is asked in vain and --help still works.
  const refuseIfPresent = () => {
    const present = FILE_NAMES.find((name) => pathKind(host, name) === "file");
    if (present) throw new UsageError(`${present} exists already`, { hint: "Edit it, or remove it first." });
    return true;
  };
  return command({
    options: {
      name: option.text({
        message: "What is the toolbelt called?",
        hint: "It starts the names of variables and config files",
        default: () => basename(host.cwd()).toLowerCase().replace(/[^a-z\d]+/g, "-").replace(/^-|-$/g, "") || "tools",
        pattern: /^[^/\\]+$/,
        ask: true,
        when: refuseIfPresent,
      }),
      description: option.text({ message: "What is it for?", default: "Everyday commands", ask: true }),
      import: option.boolean({
        description: "Import the scripts of package.json or deno.json",
        message: async () => `Import this project's scripts (${listed([...(await scripts()).keys()], 3)})?`,
        when: async () => (await scripts()).size > 0,
        default: true,
        ask: true,
      }),
    },
    async run({ name, description, import: imports }, { output }) {
      const commands = imports ? Object.fromEntries(await scripts()) : { hello: HELLO };
      const yaml = (data: object) => dump(data, { lineWidth: -1, flowLevel: imports ? 3 : 4 });
      writeAtomic(host, "toolbelt.yaml", yaml({ name, description }) + DOTENV_LINE + yaml({ commands }));
      (await output()).success(`Wrote toolbelt.yaml. Run "belt" for its menu, or "belt ${Object.keys(commands)[0]}".`);
    },
  });
}

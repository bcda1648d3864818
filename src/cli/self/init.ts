import { dump } from "js-yaml";
import { type Command, command } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { basename } from "../../files/paths.ts";
import { writeAtomic } from "../../files/write.ts";
import { listWords } from "../../options/choices.ts";
import { option } from "../../options/option.ts";
import type { Host } from "../../platform/host.ts";
import { TOOLBELT_FILE_NAMES } from "../../toolbelt/load/find.ts";
import { type ImportedCommand, importProjectScripts } from "./project_scripts.ts";

/** The command of a toolbelt that imports no scripts. */
const HELLO_COMMAND = {
  description: "A first command. Try it with and without --name",
  options: { name: { required: true, message: "Who is it for?" } },
  run: "echo Hello, {{name}}",
};

const DOTENV_LINE = "dotenv: { export: false } # true passes the variables of .env on to steps\n";

/** The depths from which YAML is written on one line: an imported command's `run`, and each option of `hello`. */
const RUN_DEPTH = 3;
const OPTION_DEPTH = 4;

const MAX_SCRIPTS_IN_QUESTION = 3;
const WITHOUT_SLASHES = /^[^/\\]+$/;

/** `belt self init`. */
export function initCommand(host: Host): Command {
  let cachedScripts: Promise<Map<string, ImportedCommand>> | undefined;

  function findScripts(): Promise<Map<string, ImportedCommand>> {
    cachedScripts ??= importProjectScripts(host);
    return cachedScripts;
  }

  return command({
    options: {
      name: option.text({
        message: "What is the toolbelt called?",
        hint: "It starts the names of variables and config files",
        default: () => nameFromFolder(host.cwd()),
        pattern: WITHOUT_SLASHES,
        ask: true,
        // The check is the first question's condition, so that nothing is asked in vain and --help still works.
        when() {
          assertNoToolbelt(host);
          return true;
        },
      }),
      description: option.text({ message: "What is it for?", default: "Everyday commands", ask: true }),
      import: option.boolean({
        description: "Import the scripts of package.json or deno.json",
        async message() {
          const scripts = await findScripts();
          return `Import this project's scripts (${listWords([...scripts.keys()], MAX_SCRIPTS_IN_QUESTION)})?`;
        },
        async when() {
          const scripts = await findScripts();
          return scripts.size > 0;
        },
        default: true,
        ask: true,
      }),
    },
    async run({ name, description, import: shouldImport }, context) {
      const commands = shouldImport ? Object.fromEntries(await findScripts()) : { hello: HELLO_COMMAND };

      const style = { lineWidth: -1, flowLevel: shouldImport ? RUN_DEPTH : OPTION_DEPTH };
      const yaml = dump({ name, description }, style) + DOTENV_LINE + dump({ commands }, style);
      writeAtomic(host, "toolbelt.yaml", yaml);

      const [firstCommand] = Object.keys(commands);
      const output = await context.output();
      output.success(`Wrote toolbelt.yaml. Run "belt" for its menu, or "belt ${firstCommand}".`);
    },
  });
}

function assertNoToolbelt(host: Host): void {
  const existing = TOOLBELT_FILE_NAMES.find((name) => pathKind(host, name) === "file");
  if (existing) throw new UsageError(`${existing} exists already`, { hint: "Edit it, or remove it first." });
}

/** `My Shop` becomes `my-shop`. */
function nameFromFolder(folder: string): string {
  const words = basename(folder).toLowerCase().match(/[a-z\d]+/g);

  return words ? words.join("-") : "tools";
}

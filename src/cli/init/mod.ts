import { type Command, command } from "../../command/command.ts";
import { UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { basename } from "../../files/paths.ts";
import { writeAtomic } from "../../files/write.ts";
import { option } from "../../options/option.ts";
import { warn } from "../../output/print.ts";
import type { Host } from "../../platform/host.ts";
import { TOOLBELT_FILE_NAMES } from "../../toolbelt/load/find.ts";
import { findCommands, type Findings } from "./find_commands.ts";
import type { ImportedCommand, ImportedFile } from "./importer.ts";
import { WIZARD_NAME } from "./starter_wizard.ts";
import { claim } from "./words.ts";
import { formatToolbelt } from "./write_toolbelt.ts";

const NOTHING_IMPORTED: Findings = { files: [], warnings: [], notes: [] };
const WITHOUT_SLASHES = /^[^/\\]+$/;

/** `belt self init`. */
export function initCommand(host: Host): Command {
  let cachedFindings: Promise<Findings> | undefined;

  function find(): Promise<Findings> {
    cachedFindings ??= findCommands(host);
    return cachedFindings;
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
        description: "Import the commands of a justfile, Taskfile, Makefile, package.json or deno.json",
        async message() {
          const { files } = await find();
          return `Import ${describeFiles(files)}?`;
        },
        async when() {
          const { files } = await find();
          return files.length > 0;
        },
        default: true,
        ask: true,
      }),
      wizard: option.boolean({ description: "Add a wizard to start from" }),
    },
    async run({ name, description, import: shouldImport, wizard }, context) {
      // Where the question was skipped, the findings still say why there was nothing to import.
      const { files, warnings, notes } = shouldImport === false ? NOTHING_IMPORTED : await find();
      const wizardName = wizard ? nameWizard(files) : undefined;
      writeAtomic(host, "toolbelt.yaml", formatToolbelt({ name: name!, description }, files, wizardName));

      const output = await context.output();
      for (const note of notes) output.info(note);
      for (const warning of warnings) warn(host, warning);
      if (files.length > 0) output.success(`Imported ${describeFiles(files)}.`);

      // The first imported command may be a hook or a deploy, which is nothing to try out.
      const firstTry = wizardName ?? (files.length > 0 ? "--help" : "hello");
      output.success(`Wrote toolbelt.yaml. Run "belt" for its menu, or "belt ${firstTry}".`);
    },
  });
}

function assertNoToolbelt(host: Host): void {
  const existing = TOOLBELT_FILE_NAMES.find((name) => pathKind(host, name) === "file");
  if (existing) throw new UsageError(`${existing} exists already`, { hint: "Edit it, or remove it first." });
}

/** An imported command keeps its name. */
function nameWizard(files: readonly ImportedFile[]): string {
  const taken = files.flatMap(({ commands }) => commands).flatMap(({ name, aliases = [] }) => [name, ...aliases]);

  return claim(WIZARD_NAME, "wizard", new Set(taken));
}

/** `My Shop` becomes `my-shop`. */
function nameFromFolder(folder: string): string {
  const words = basename(folder).toLowerCase().match(/[a-z\d]+/g);

  return words ? words.join("-") : "tools";
}

/** Such as `12 recipes of justfile, 1 script of package.json`. */
function describeFiles(files: readonly ImportedFile[]): string {
  const parts = files.map(({ file, noun, commands }) => {
    const count = countCommands(commands);
    return `${count} ${count === 1 ? noun : `${noun}s`} of ${file}`;
  });

  return parts.join(", ");
}

function countCommands(commands: readonly ImportedCommand[]): number {
  return commands.reduce((count, { commands: inner }) => count + (inner ? countCommands(inner) : 1), 0);
}

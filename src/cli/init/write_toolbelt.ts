// Lays out a toolbelt file as a user would: a block for each command, and one line for each option and each `run`.
import { dump } from "js-yaml";
import { scanTemplate } from "../../toolbelt/template/scan.ts";
import type { ImportedCommand, ImportedFile } from "./importer.ts";
import { STARTER_WIZARD, WIZARD_OPTION_NAMES } from "./starter_wizard.ts";

export interface Heading {
  readonly name: string;
  readonly description: string;
}

const DOTENV_LINE = "dotenv: { export: false } # true passes the variables of .env on to steps";

/** The command of a toolbelt that imports nothing. */
const HELLO_COMMAND = {
  description: "A first command. Try it with and without --name",
  options: { name: { required: true, message: "Who is it for?" } },
  // A print step needs no shell, which a new Windows machine lacks.
  steps: [{ print: "Hello, {{name}}" }],
};

/** The depths, in a command, from which YAML is written on one line. */
const VALUE_DEPTH = 1;
const OPTION_DEPTH = 2;

const MAX_RUN_LENGTH = 116;

const BUILT_IN_NAME = /^(args$|(vars|env|belt)\.)/;

/** With `wizardName`, the first command is the starter wizard. */
export function formatToolbelt(heading: Heading, files: readonly ImportedFile[], wizardName?: string): string {
  const optionNames = new Set(files.flatMap(({ commands }) => listOptionNames(commands)));
  if (wizardName) WIZARD_OPTION_NAMES.forEach((name) => optionNames.add(name));

  const sections = files.map(({ file, commands }) => [`# From ${file}`, ...formatCommands(commands, optionNames)]);
  if (wizardName) sections.unshift([`${wizardName}:`, ...indent(STARTER_WIZARD.split("\n"))]);
  if (sections.length === 0) sections.push(formatMap({ hello: HELLO_COMMAND }, OPTION_DEPTH + 1));

  const commands = sections.map((lines) => indent(lines).join("\n")).join("\n\n");
  return [...formatMap(heading, VALUE_DEPTH), DOTENV_LINE, "", "commands:", commands, ""].join("\n");
}

function listOptionNames(commands: readonly ImportedCommand[]): string[] {
  return commands.flatMap((command) => [...command.options?.keys() ?? [], ...listOptionNames(command.commands ?? [])]);
}

function formatCommands(commands: readonly ImportedCommand[], optionNames: ReadonlySet<string>): string[] {
  return commands.flatMap((command, index) => {
    const key = dump(command.name, { lineWidth: -1 }).trim();
    const block = [`${key}:`, ...indent(formatCommand(command, optionNames))];

    return index === 0 ? block : ["", ...block];
  });
}

function formatCommand(command: ImportedCommand, optionNames: ReadonlySet<string>): string[] {
  const { aliases, run, commands } = command;
  const description = toProse(command.description, optionNames);
  const group = toProse(command.group, optionNames)?.replace(/[{}]/g, "");
  const lines = formatMap({ description, group, aliases: aliases?.length ? aliases : undefined }, VALUE_DEPTH);

  const options = Array.from(command.options ?? [], ([name, option]) => {
    return [name, omitUndefined({ ...option, description: toProse(option.description, optionNames) })];
  });
  if (options.length > 0) lines.push(...formatMap({ options: Object.fromEntries(options) }, OPTION_DEPTH));

  if (commands) return [...lines, "commands:", ...indent(formatCommands(commands, optionNames))];

  if (command.takesRest) lines.push("passthrough: rest");

  return [...lines, ...formatRun(run)];
}

/** On one line, or with a line for each argument if that would be too long. */
function formatRun(run: ImportedCommand["run"]): string[] {
  const lines = formatMap({ run }, VALUE_DEPTH);

  return lines[0].length <= MAX_RUN_LENGTH ? lines : formatMap({ run }, VALUE_DEPTH + 1);
}

/** Help is not a template, so `{{name}}` there would draw a warning if the toolbelt has such a name. It becomes `<name>`. */
function toProse(text: string | undefined, optionNames: ReadonlySet<string>): string | undefined {
  let prose = text?.trim();
  if (!prose) return undefined;

  for (const part of scanTemplate(prose)) {
    if (typeof part === "string") continue;

    const isKnown = optionNames.has(part.path) || BUILT_IN_NAME.test(part.path);
    if (isKnown) prose = prose.replaceAll(part.written, `<${part.path}>`);
  }

  return prose;
}

function omitUndefined(map: object): object {
  return Object.fromEntries(Object.entries(map).filter(([, value]) => value !== undefined));
}

function formatMap(map: object, flowLevel: number): string[] {
  const entries = omitUndefined(map);
  if (Object.keys(entries).length === 0) return [];

  return dump(entries, { lineWidth: -1, flowLevel, noRefs: true, flowBracketPadding: flowLevel > VALUE_DEPTH }).replace(
    /\n$/,
    "",
  ).split("\n");
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => line === "" ? line : `  ${line}`);
}

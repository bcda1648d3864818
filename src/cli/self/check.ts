import { type Command, command } from "../../command/command.ts";
import { checkDotenvFiles } from "../../command/config/dotenv_files.ts";
import { programOf } from "../../command/run.ts";
import { allNodes, type CommandNode } from "../../command/tree.ts";
import { warningsAt } from "../../command/warnings.ts";
import { UsageError } from "../../core/errors.ts";
import { displayPath } from "../../files/paths.ts";
import { describeProblem, type Problem, problemError } from "../../files/source.ts";
import { findDeclarationErrors } from "../../options/declaration_errors.ts";
import { option } from "../../options/option.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { declarationWarnings, warningsAboutTheme, warnOnce } from "../../resolve/warnings.ts";
import { fixedPath } from "../../toolbelt/compile/compile_steps.ts";
import { adviceAbout } from "../../toolbelt/lint/advice.ts";
import { findToolbelt, noToolbelt, readToolbelt, type Toolbelt } from "../../toolbelt/load/load.ts";
import { readTemplateFiles } from "../../toolbelt/run/template_files.ts";

/** What a toolbelt without errors is reported as. */
interface CheckSummary {
  readonly path: string;
  readonly commandCount: number;
}

/** `belt self check`. `fileFlag` is the value of `-f`. */
export function checkCommand(fileFlag: string | undefined): Command {
  return command({
    options: { file: option.path({ positional: true, description: "The file; the nearest toolbelt by default" }) },
    async run({ file }, context) {
      const { host } = context;
      const path = file ?? fileFlag ?? findToolbelt(host);
      if (!path) throw noToolbelt(host, "Name a file.");

      const summary = await checkToolbelt(host, path);

      const commands = summary.commandCount === 1 ? "1 command" : `${summary.commandCount} commands`;
      const output = await context.output();
      output.success(`${displayPath(host, summary.path)} has no mistakes (${commands})`);
    },
  });
}

/** Prints every warning about a toolbelt, and throws all its errors as one. */
async function checkToolbelt(host: Host, path: string): Promise<CheckSummary> {
  const problems: Problem[] = [];
  const toolbelt = await readToolbelt(path, { host, problems });
  await warnOnce(host, fileWarnings(toolbelt));

  const errors: string[] = [];
  if (problems.length > 0) errors.push(problemError(problems).message);
  errors.push(...checkDotenvFiles(host, toolbelt.root.definition));
  errors.push(...await checkTemplateFiles(host, toolbelt));

  const program = programOf(toolbelt.root, { name: "belt" });
  const nodes = await allNodes(program);
  await warnOnce(host, nodes.flatMap((node) => warningsAt(program, node)));

  if (errors.length === 0) errors.push(...nodes.flatMap(checkOptions));
  if (errors.length > 0) throw new UsageError(errors.join("\n\n"));

  await warnOnce(host, nodes.flatMap(({ fields }) => declarationWarnings(fields)));
  for (const { definition } of nodes) await warnOnce(host, await warningsAboutTheme(definition.theme));

  return { path: toolbelt.path, commandCount: nodes.filter(isRunnable).length };
}

/** The warnings that every run gives, and the advice that only `self check` does. */
function fileWarnings(toolbelt: Toolbelt): string[] {
  const adviceFromLoading = toolbelt.advice ?? [];
  const adviceFromData = toolbelt.data ? adviceAbout(toolbelt.data) : [];

  return [...toolbelt.warnings, ...adviceFromLoading, ...adviceFromData].map(describeProblem);
}

/** Loading leaves template files unread until a step needs them, so they are read here. */
async function checkTemplateFiles(host: Host, toolbelt: Toolbelt): Promise<string[]> {
  const errors: string[] = [];

  for (const action of toolbelt.fileActions) {
    const from = action.from && fixedPath(action.from);
    if (!from) continue;

    try {
      await readTemplateFiles(host, action, from);
    } catch (error) {
      errors.push(messageOf(error));
    }
  }

  return errors;
}

/** The options of a toolbelt.ts are otherwise checked only when their command runs. */
function checkOptions(node: CommandNode): string[] {
  const commandLine = ["belt", ...node.path].join(" ");

  return [...findDeclarationErrors(node.fields, true)].map(({ message }) => `${commandLine}: ${message}`);
}

/** A command that only groups others is not counted. */
function isRunnable({ definition }: CommandNode): boolean {
  return Boolean(definition.run) || !definition.commands;
}

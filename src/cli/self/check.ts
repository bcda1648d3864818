import { type Command, command } from "../../command/command.ts";
import { checkDotenvFiles } from "../../command/config/check_dotenv.ts";
import { hasUserConfig } from "../../command/config/settings_files.ts";
import { createProgram } from "../../command/program.ts";
import { allNodes, type CommandNode, declarationsOf } from "../../command/tree.ts";
import { commandWarnings } from "../../command/warnings.ts";
import { UsageError } from "../../core/errors.ts";
import { displayPath } from "../../files/paths.ts";
import { describeProblem, problemError } from "../../files/problems.ts";
import type { Problem } from "../../files/source.ts";
import { findDeclarationErrors } from "../../options/declaration_errors.ts";
import { option } from "../../options/option.ts";
import { spellBuiltin } from "../../platform/builtin_flags.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { declarationWarnings, themeWarnings, unsavedAnswerWarnings, warnOnce } from "../../resolve/warnings.ts";
import { fixedPath } from "../../toolbelt/compile/asset.ts";
import { findAdvice } from "../../toolbelt/lint/advice.ts";
import { findToolbelt, missingToolbeltError } from "../../toolbelt/load/find.ts";
import { readToolbelt } from "../../toolbelt/load/load.ts";
import type { Toolbelt } from "../../toolbelt/load/toolbelt.ts";
import { readTemplateFiles } from "../../toolbelt/run/files/template_files.ts";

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
      if (!path) throw missingToolbeltError(host, "Name a file.");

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

  const program = createProgram(toolbelt.root, { name: "belt" });
  const nodes = await allNodes(program);

  const errors: string[] = [];
  if (problems.length > 0) errors.push(problemError(problems).message);
  errors.push(...checkDotenvFiles(host, program, nodes));
  errors.push(...await checkTemplateFiles(host, toolbelt));

  await warnOnce(host, nodes.flatMap((node) => commandWarnings(program, node)));

  if (errors.length === 0) errors.push(...nodes.flatMap(checkOptions));
  if (errors.length > 0) throw new UsageError(errors.join("\n\n"));

  await warnOnce(host, nodes.flatMap(({ fields }) => declarationWarnings(fields)));

  const nodesWithoutConfig = nodes.filter((node) => !hasUserConfig(program, node));
  await warnOnce(host, nodesWithoutConfig.flatMap(({ fields }) => unsavedAnswerWarnings(fields)));

  for (const { definition } of nodes) await warnOnce(host, await themeWarnings(definition.theme));

  return { path: toolbelt.path, commandCount: nodes.filter(isRunnable).length };
}

/** The warnings that every run gives, and the advice that only `self check` does. */
function fileWarnings(toolbelt: Toolbelt): string[] {
  const adviceFromLoading = toolbelt.advice ?? [];
  const adviceFromData = toolbelt.data
    ? [toolbelt.data, ...toolbelt.projects ?? []].flatMap((data) => findAdvice(data))
    : [];

  return [...toolbelt.warnings, ...adviceFromLoading, ...adviceFromData].map(describeProblem);
}

/** Loading leaves template files unread until a step needs them, so they are read here. */
async function checkTemplateFiles(host: Host, toolbelt: Toolbelt): Promise<string[]> {
  const errors: string[] = [];

  for (const action of toolbelt.templateAssets) {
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
  const helpFlag = spellBuiltin(node.builtins, "help") ?? false;

  const errors = [...findDeclarationErrors(declarationsOf(node), true, helpFlag)];
  return errors.map(({ message }) => `${commandLine}: ${message}`);
}

/** A command that only groups others is not counted. */
function isRunnable({ definition }: CommandNode): boolean {
  return Boolean(definition.run) || !definition.commands;
}

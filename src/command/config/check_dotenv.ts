import { isFailure } from "../../core/errors.ts";
import type { Host } from "../../platform/host.ts";
import { type CommandNode, type Program, projectOf, topSettings } from "../tree.ts";
import { CommandDotenv } from "./command_dotenv.ts";
import { type DotenvValues, readDotenvAndWarn } from "./dotenv_files.ts";
import { planDotenv } from "./dotenv_plan.ts";
import { getDotenvRules } from "./dotenv_rules.ts";

/** For `self check`: prints the warnings that a run would, and gives the errors. */
export function checkDotenvFiles(host: Host, program: Program, nodes: readonly CommandNode[]): string[] {
  const readByProject = new Map<unknown, DotenvValues>();

  function check(node: CommandNode): void {
    const project = projectOf(node);
    const plan = planDotenv(host, topSettings(program, node));
    if (!readByProject.has(project)) readByProject.set(project, readDotenvAndWarn(host, plan, { runsSteps: true }));

    // A file that an option names is not known until a run.
    const base = { dotenv: readByProject.get(project)!.assignments };
    new CommandDotenv({ host, base, rules: getDotenvRules(node.definition) }).read([]);
  }

  return [...new Set(nodes.flatMap((node) => listErrors(() => check(node))))];
}

function listErrors(work: () => void): string[] {
  try {
    work();
    return [];
  } catch (error) {
    if (!isFailure(error)) throw error;

    return [error.hint ? `${error.message}\n  ${error.hint}` : error.message];
  }
}

// `{ run }`: a variable that is the output of a command.
import type { MapNode, Scalar } from "../../../files/formats/document.ts";
import { getRedactor } from "../../../output/redaction.ts";
import { exportedDotenv, resolveFolder, resolveVariables, type StepEnvironment } from "../../run/environment.ts";
import type { TemplateContext } from "../context.ts";
import { withFullPaths } from "../paths.ts";
import { compileRunnable } from "../runnable/compile.ts";
import type { Scope } from "../scope.ts";
import { type Binding, combineNeeds, listSlots, type Template } from "../template.ts";
import { readComputed } from "./compute.ts";
import { addStandIn } from "./stand_ins.ts";

/** The command that declares a variable. Its settings apply, and not those of the step that happens to be first. */
export interface CommandSite {
  environment: StepEnvironment;
}

interface RunData {
  readonly run: Scalar | Scalar[];
  readonly node: MapNode;
}

/** Leaves out what waits for a variable's command, perhaps this one, and what needs an option that has no value yet. */
function availablePart({ cwd, env, shell }: StepEnvironment, names: ReadonlySet<string>): StepEnvironment {
  function isAvailable(template: Template): boolean {
    const { uses, awaits } = combineNeeds(listSlots(template));

    return awaits !== "command" && uses.every((name) => names.has(name));
  }

  const firstUnavailable = cwd.findIndex((template) => !isAvailable(template));
  return {
    cwd: firstUnavailable < 0 ? cwd : cwd.slice(0, firstUnavailable),
    env: env.filter(([, value]) => isAvailable(value)),
    shell,
  };
}

function namesUsedBy({ cwd, env }: StepEnvironment): readonly string[] {
  return combineNeeds([...cwd, ...env.map(([, value]) => value)].flatMap(listSlots)).uses;
}

export function bindRun(name: string, { run, node }: RunData, site: CommandSite, scope: Scope): Binding {
  const words = [run].flat();
  if (words.every(({ text, isNull }) => isNull || text.trim() === "")) {
    scope.problems.push({ at: node, message: `${name} has no command to run` });
  }

  const used = new Set<string>();
  const { shell } = site.environment;
  const program = compileRunnable(run, { ...scope, used }, { cwd: [], env: scope.env ?? [], shell });

  const names = new Set(scope.names.keys());
  const fields = [...scope.names.values()].filter((field) => field !== undefined);

  function value(given: TemplateContext): unknown {
    // An error message names the variable, since output often holds a token that nobody has declared secret.
    if (given.hidesVariables) return `<${name}>`;

    const context = {
      ...(given.hasPathsAsGiven ? withFullPaths(given, fields) : given),
      rest: used.has("args") ? given.rest : [],
      callSettings: { ...given.callSettings, shell: undefined },
    };
    if (context.dryRun) {
      // On one line, so that `each` does not cut it up.
      const shown = program.show(context, getRedactor(context.host).mask).replaceAll("\n", "; ");
      return addStandIn(`$(${shown})`, name, context);
    }

    const launch = program.launch(context);
    const environment = availablePart(site.environment, names);
    const siteContext = { ...context, callSettings: undefined };
    const variables = resolveVariables(environment, siteContext);
    const dotenv = exportedDotenv(context);

    return readComputed({
      name,
      inputs: [node.source.path, node.offset, launch, resolveFolder(environment, siteContext), variables, dotenv],
      async run(signal) {
        const { runVariable } = await import("../../run/variable_command.ts");
        const fixedProgram = { ...program, launch: () => launch };

        return await runVariable({ name, at: node, program: fixedProgram, environment }, siteContext, signal);
      },
    }, context);
  }

  const uses = [...used, ...namesUsedBy(availablePart(site.environment, names))];
  return { uses, awaits: "command", blameEmpty: () => name, value };
}

// `self doctor`: runs the checks of every command, and goes on after one fails.
import { FailedError, isCancelled, isFailure } from "../../core/errors.ts";
import { option } from "../../options/option.ts";
import type { Output } from "../../output/mod.ts";
import { runStoppable } from "../../output/stopping/stoppable.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { ResolvedValues } from "../../resolve/history.ts";
import { runWizard } from "../../wizard/run_wizard.ts";
import { type Check, type Command, command } from "../command.ts";
import { readSettingsFiles } from "../config/settings_files.ts";
import { CheckFailed, checkTitle, runCheck } from "../invocation/checks.ts";
import { openCommandFiles } from "../invocation/command_files.ts";
import { createContext } from "../invocation/context.ts";
import type { CommandFiles } from "../invocation/follow_dotenv.ts";
import { invoke } from "../invocation/invoke.ts";
import { createRunMemory, emptyResolution, type RunState } from "../invocation/run_state.ts";
import { openCommandSources } from "../invocation/sources.ts";
import { allNodes, type CommandNode, type Program } from "../tree.ts";

type Outcome = "passed" | "failed" | "skipped";

/** A command's values from the environment, files and defaults. Undefined if those are not enough. */
async function resolveWithoutAsking(files: CommandFiles, node: CommandNode): Promise<ResolvedValues | undefined> {
  const { run } = files;

  try {
    return await runWizard(files.adjustPlan({
      host: run.host,
      fields: node.fields,
      settings: {},
      sources: await openCommandSources(run, { node }),
      asking: "missing",
      dryRun: true,
      // Nothing is asked, so there is no answer that could go unsaved.
      savesToConfig: true,
      findPrompter: () => Promise.resolve("this is the doctor"),
      waysToGive: ({ name }) => name,
    }));
  } catch (error) {
    if (!isFailure(error) || isCancelled(error)) throw error;

    return undefined;
  }
}

/** A title that is a function may trip over the values that are lacking. */
function titleWithoutValues(check: Check): string {
  try {
    return checkTitle(check, {}).trim();
  } catch {
    return "A check";
  }
}

async function examine(outer: RunState, node: CommandNode, check: Check, output: Output): Promise<Outcome> {
  const files = await openCommandFiles(outer, { node });
  const resolution = check.needsValues ? await resolveWithoutAsking(files, node) : emptyResolution();
  if (!resolution) {
    const owner = node.path.join(" ") || outer.program.name;
    output.info(`${titleWithoutValues(check)}: not run, because it needs the options of "${owner}"`);

    return "skipped";
  }

  const run = files.finish(files.run, resolution.history);
  try {
    await runStoppable(run.host, (getSignal) => {
      const context = createContext(run, { node }, resolution, { getSignal, invoke });

      return runCheck(run, node, check, context);
    });

    return "passed";
  } catch (error) {
    if (isCancelled(error)) throw error;

    if (!(error instanceof CheckFailed)) output.error(`The fix failed: ${messageOf(error)}`);
    if (isFailure(error) && error.hint) output.warn(error.hint);

    return "failed";
  }
}

async function examineAll(run: RunState, output: Output): Promise<Record<Outcome, number>> {
  const counts = { passed: 0, failed: 0, skipped: 0 };

  for (const node of await allNodes(run.program)) {
    for (const check of node.definition.checks ?? []) {
      // Commands may share a check. It runs again only if its values may differ.
      if (run.finishedChecks.has(check) && !check.needsValues) continue;
      run.finishedChecks.add(check);

      const outcome = await examine(run, node, check, output);
      counts[outcome]++;
    }
  }

  return counts;
}

export function doctorCommand(program: Program): Command {
  return command({
    options: {
      yes: option.boolean({ short: "y", description: "Run the fixes without asking" }),
      noInput: option.boolean({ description: "Never ask" }),
    },
    async run({ yes, noInput }, context) {
      const { host } = context;
      const output = await context.output();
      const files = await readSettingsFiles(host, program);
      const builtins = { yes, noInput };
      const run: RunState = { host, program, files, builtins, ...createRunMemory() };

      const { passed, failed } = await examineAll(run, output);
      if (failed > 0) throw new FailedError(`${failed} of ${passed + failed} checks failed`);

      output.success(passed === 0 ? "There are no checks to run" : `${passed} of ${passed} checks passed`);
    },
  });
}

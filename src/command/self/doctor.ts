import { FailedError, isCancelled, isFailure } from "../../core/errors.ts";
import { option } from "../../options/option.ts";
import type { Output } from "../../output/mod.ts";
import { stoppable } from "../../output/stoppable.ts";
import { messageOf } from "../../platform/error_text.ts";
import type { Resolution } from "../../resolve/plan.ts";
import { runWizard } from "../../wizard/run_wizard.ts";
import { CheckFailed, runCheck, titleOf } from "../checks.ts";
import { type Check, type Command, command } from "../command.ts";
import { readSettingsFiles, standingSources } from "../config/config_files.ts";
import { contextFor, type RunState } from "../invocation.ts";
import { allNodes, type CommandNode, type Program } from "../tree.ts";

/** A command's values from the environment, files and defaults, if those are enough. */
async function standingValues(
  { host, program, files: surroundings }: RunState,
  place: CommandNode,
): Promise<Resolution | undefined> {
  try {
    return await runWizard({
      host,
      fields: place.fields,
      settings: {},
      sources: await standingSources(host, program, place, surroundings),
      asking: "missing",
      dryRun: true,
      findPrompter: () => Promise.resolve("this is the doctor"),
      waysToGive: ({ name }) => name,
    });
  } catch (error) {
    if (!isFailure(error) || isCancelled(error)) throw error;
  }
}

async function examine(
  session: RunState,
  place: CommandNode,
  check: Check,
  ui: Output,
): Promise<"passed" | "failed" | "left"> {
  const resolution = check.needsValues ? await standingValues(session, place) : { values: {}, history: [] };
  if (!resolution) {
    const owner = place.path.join(" ") || session.program.name;
    // A title that is a function may trip over the values that are lacking.
    const title = await Promise.try(titleOf, check, { values: {} }).catch(() => "A check");
    ui.info(`${title.trim()}: not run, because it needs the options of "${owner}"`);
    return "left";
  }
  const request = { place, sources: [] };
  try {
    await stoppable(
      session.host,
      (signal) => runCheck(session, place, check, contextFor(session, request, resolution, signal)),
    );
    return "passed";
  } catch (error) {
    if (isCancelled(error)) throw error;
    if (!(error instanceof CheckFailed)) ui.error(`The fix failed: ${messageOf(error)}`);
    if (isFailure(error) && error.hint) ui.warn(error.hint);
    return "failed";
  }
}

export function doctorCommand(program: Program): Command {
  return command({
    options: {
      yes: option.boolean({ short: "y", description: "Run the fixes without asking" }),
      noInput: option.boolean({ description: "Never ask" }),
    },
    async run(builtins, { host, output }) {
      const ui = await output();
      const surroundings = await readSettingsFiles(host, program);
      const session: RunState = { host, program, builtins, files: surroundings, checksRun: new Set() };
      const counts = { passed: 0, failed: 0, left: 0 };
      for (const place of await allNodes(program)) {
        for (const check of place.definition.checks ?? []) {
          if (session.checksRun.has(check) && !check.needsValues) continue;
          session.checksRun.add(check);
          counts[await examine(session, place, check, ui)]++;
        }
      }
      const ran = counts.passed + counts.failed;
      if (counts.failed > 0) throw new FailedError(`${counts.failed} of ${ran} checks failed`);
      ui.success(ran === 0 ? "There are no checks to run" : `${ran} of ${ran} checks passed`);
    },
  });
}

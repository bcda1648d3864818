// The `when` of a command. Only a command that has one loads this.
import type { Context } from "../../command/command.ts";
import { printLine, printNotice } from "../../output/print.ts";
import type { StepCondition } from "../steps/action.ts";
import { withVariables } from "../template/computed/compute.ts";
import { decide } from "../template/computed/stand_ins.ts";
import { createTemplateContext } from "./template_context.ts";

/** Tests the condition, and says so if the command is skipped. A dry run that cannot decide goes on. */
export async function mayRunCommand(when: StepCondition, commandContext: Context): Promise<boolean> {
  const { host, path, program, signal, dryRun, verbose, callSettings } = commandContext;
  const name = path.join(" ") || program.name;

  const context = createTemplateContext(commandContext, []);
  const decision = await withVariables(() => decide(when.test, context), signal);
  if (decision === true) return true;

  if (decision !== false) {
    printLine(host, `# ${name} may be skipped, depending on ${decision.dependsOn}`);
    return true;
  }

  // A caller expects some of its calls to be skipped, but a user who names the command expects it to run.
  const notice = `${name} is skipped, because its "when" does not hold`;
  if (dryRun) printLine(host, `# ${notice}`);
  else if (verbose || !callSettings) printNotice(host, notice);

  return false;
}

// The settings files that hold for one command: those of its project, and the dotenv files of it and its callers.
import { getDotenvRules } from "../config/dotenv_rules.ts";
import { settingsFilesFor } from "../config/settings_files.ts";
import type { CommandFiles } from "./follow_dotenv.ts";
import type { Invocation, RunState } from "./run_state.ts";

export async function openCommandFiles(outer: RunState, invocation: Invocation): Promise<CommandFiles> {
  const run = { ...outer, files: await settingsFilesFor(outer, invocation.node) };

  const hasOwnDotenv = getDotenvRules(invocation.node.definition) !== undefined || outer.dotenv !== undefined;
  if (!hasOwnDotenv) return { run, adjustPlan: (plan) => plan, finish: (finished) => finished };

  const { followDotenv } = await import("./follow_dotenv.ts");
  return followDotenv(run, invocation);
}

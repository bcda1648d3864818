// Joins a command's own dotenv files to the finding of its values. It loads only for a command that has some.
import { displayPath } from "../../files/paths.ts";
import { printNotice } from "../../output/print.ts";
import type { ResolvedField } from "../../resolve/history.ts";
import type { Plan } from "../../resolve/plan.ts";
import type { ValueSource } from "../../resolve/sources/mod.ts";
import { CommandDotenv, type DotenvReading, insertReading } from "../config/command_dotenv.ts";
import { getDotenvRules } from "../config/dotenv_rules.ts";
import { envPrefix } from "../tree.ts";
import { exposeDotenv } from "./call_settings.ts";
import type { Invocation, RunState } from "./run_state.ts";

export interface CommandFiles {
  /** The run state with the command's files, as far as they can be named with no values. */
  readonly run: RunState;
  /** Lets the files give values as soon as the answers name them. */
  adjustPlan(plan: Plan): Plan;
  /** The run state with the files that the final values name. */
  finish(run: RunState, history: readonly ResolvedField[]): RunState;
}

/** A missing file is no error, so this is how a user finds out that a name came out wrong. */
function reportFiles({ host, builtins }: RunState, { files }: DotenvReading, fromCaller?: DotenvReading): void {
  if (!builtins.verbose && !builtins.dryRun) return;

  for (const { path, source } of files) {
    if (fromCaller?.files.some((file) => file.path === path)) continue;

    printNotice(
      host,
      `dotenv: ${displayPath(host, path)} ${source ? "is read" : "does not exist, and is skipped"}`,
    );
  }
}

export function followDotenv(run: RunState, { node, callSettings }: Invocation): CommandFiles {
  const { host, files: base, dotenv: fromCaller } = run;
  const files = new CommandDotenv({ host, base, fromCaller, callSettings, rules: getDotenvRules(node.definition) });

  function adjustPlan(plan: Plan): Plan {
    const sourcesByReading = new Map<DotenvReading, ValueSource[]>();
    let liveHistory: readonly ResolvedField[] = [];

    function updateSources(sources: readonly ValueSource[], history: readonly ResolvedField[]): ValueSource[] {
      liveHistory = history;

      const reading = files.read(history);
      if (!sourcesByReading.has(reading)) {
        sourcesByReading.set(reading, insertReading(sources, reading, envPrefix(run.program, node)));
      }

      return sourcesByReading.get(reading)!;
    }

    const fields = exposeDotenv(files.order(plan.fields), () => files.read(liveHistory));
    return { ...plan, fields, updateSources };
  }

  return {
    run: { ...run, dotenv: files.read([]) },
    adjustPlan,

    finish(finished, history) {
      const dotenv = files.read(history);
      reportFiles(finished, dotenv, fromCaller);

      return { ...finished, dotenv };
    },
  };
}

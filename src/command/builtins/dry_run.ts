import { phrase } from "../../core/wording/phrase.ts";
import type { Field } from "../../options/spec.ts";
import type { ValueSource } from "../../resolve/sources/mod.ts";
import { findSwitch } from "../fields.ts";
import { exposeDryRun } from "../invocation/call_settings.ts";
import { getOptionUse } from "../option_use.ts";
import type { BuiltinFlag } from "./builtin_flag.ts";

/** Swaps an option whose default or choices would execute something for one that does not. */
function withoutExecuting(field: Field, sources: readonly ValueSource[]): Field {
  if (!field.spec.inDryRun) return field;

  const isGiven = sources.some((source) => source(field));
  return { ...field, spec: field.spec.inDryRun(isGiven) };
}

/** It also holds back the checks, the output file and the handler: see invocation/invoke.ts. */
export const dryRunFlag: BuiltinFlag<boolean> = {
  name: "dryRun",
  spec: {
    type: "boolean",
    get description() {
      return phrase("flagDryRun");
    },
  },
  isListed: (node) => !node.isTool,
  isRepeated: ({ builtins }) => Boolean(builtins.dryRun),

  // Steps that are not told of the command's own option would run for real, so it becomes the built-in dry run.
  // A handler obeys its own option itself: see invocation/own_dry_run.ts.
  isTurnedOnBy({ node, holds }) {
    const own = findSwitch(node.fields, "dry-run");
    const use = getOptionUse(node.definition);
    if (!own || !use) return false;

    return holds("dry-run", true) && !use.passesOn(own.name);
  },

  effects: {
    adjustPlan(plan) {
      const fields = plan.fields.map((field) => withoutExecuting(field, plan.sources));

      return { ...plan, fields: exposeDryRun(fields), dryRun: true };
    },

    async report(target, resolution) {
      const { builtins } = target;

      // Values that are printed as data speak for themselves.
      const printsData = builtins.print !== undefined && builtins.print !== "sh";
      if (printsData) return;

      const { reportDryRun } = await import("../invocation/dry_run_report.ts");
      reportDryRun(target, resolution, builtins.print === "sh" ? "stderr" : "stdout");
    },
  },
};

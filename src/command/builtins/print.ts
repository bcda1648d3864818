import { phrase } from "../../core/wording/phrase.ts";
import { endScript } from "../shell_eval.ts";
import { hasVisibleOptions } from "../tree.ts";
import type { BuiltinFlag, PrintFormat } from "./builtin_flag.ts";

const FORMATS: readonly PrintFormat[] = ["json", "yaml", "env", "sh"];

/** The output of `--print sh` is evaluated by a script, which changes how a run starts and fails: see shell_eval.ts. */
export const printFlag: BuiltinFlag<PrintFormat> = {
  name: "print",
  spec: {
    type: "select",
    choices: FORMATS,
    get placeholder() {
      return phrase("valueFormat");
    },
    get description() {
      return phrase("flagPrint");
    },
  },
  isListed: (node, program) => !program.isScript && !node.isTool && hasVisibleOptions(node),
  isRepeated: ({ builtins }) => builtins.print !== undefined,
  effects: {
    async replaceHandler({ host, program, node, builtins }, { values }, format) {
      // After a dry run the calling script would otherwise go on for real.
      if (format === "sh" && builtins.dryRun) return endScript(host, 0);

      const namesCommand = format === "sh" && program.root.definition.commands !== undefined;
      const printed = namesCommand ? { belt_command: node.path.join(" "), ...values } : values;

      const { printValues } = await import("../invocation/print_values.ts");
      await printValues(host, node.fields, printed, { format, secrets: true, envKey: node.definition.output?.envKey });
    },
  },
};

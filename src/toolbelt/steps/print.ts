// `print`: prints a line.
import { printText } from "../../output/print.ts";
import * as s from "../schema/shape.ts";
import { compileTemplate } from "../template/compile.ts";
import { render } from "../template/template.ts";
import { defineKind, HONOURS_NONE } from "./kind.ts";

export const level = s.oneOf(["info", "success", "warn", "error", "step", "message"]);

export const printKind = defineKind({
  name: "print",

  keys: () => ({
    print: [s.located, "Print a line"],
    level: [level, "Mark the printed line, and send it to stderr"],
  }),

  honours: () => HONOURS_NONE,

  compile(step, { scope }) {
    const template = compileTemplate(step.print, scope);

    return {
      titleStyle: "heading",
      passive: "prints",

      describe: ({ context }) => ({ line: `print ${render(template, context)}` }),

      async run({ context, commandContext }) {
        const text = render(template, context).replace(/\n$/, "");
        if (!step.level) return printText(context.host, text);

        const output = await commandContext.output();
        // A program's own context may give an `Output`, which lacks some levels.
        const method = step.level in output ? step.level : "info";
        output[method](text);
      },
    };
  },
});

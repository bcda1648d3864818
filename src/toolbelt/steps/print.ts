// `print`: prints a line, a marked message, a box or a note.
import type { Scalar } from "../../files/formats/document.ts";
import { printText } from "../../output/print.ts";
import type { BoxOptions } from "../../output/types.ts";
import * as s from "../schema/shape.ts";
import { compileTemplate } from "../template/compile.ts";
import { render } from "../template/template.ts";
import { defineKind, HONOURS_NONE } from "./kind.ts";

export const level = s.oneOf(["info", "success", "warn", "error", "step", "message"]);

/** The keys that say how the text is shown, of which a step has one at most. */
const LOOKS = ["level", "box", "note"] as const;

/** `true`, `false`, or a title that stands for true. */
const switchOrTitle = s.mapped(s.booleanOrText, (value, node): BoxOptions<Scalar> | false => {
  if (typeof value === "string") return { title: node as Scalar };

  return value && {};
});

const width = s.mapped(s.matching(/^([6-9]|[1-9]\d\d?)$/, "a width from 6 to 999"), Number);

const amount = s.mapped(s.matching(/^\d\d?$/, "a number from 0 to 99"), Number);
const amounts = s.mapped({ ...s.listOf(amount), expects: "two of them" }, ([rows, sides]) => [rows, sides] as const);
const padding = s.either(amount, s.onlyIf((node) => node.kind === "list" && node.items.length === 2, amounts));

const BOX_KEYS = {
  title: [s.located, "A title in the top border"],
  border: [s.oneOf(["rounded", "square", "double", "heavy", "ascii", "hidden"]), "The border style"],
  align: [s.oneOf(["left", "center", "right"]), "How to align the lines"],
  width: [width, "The outer width"],
  padding: [padding, "The space inside: 1 for all sides, or [0, 2] for vertical and horizontal"],
} as const;

const boxSettings = s.mapped(s.object(BOX_KEYS), (data) => s.pickKeys(data, BOX_KEYS));

export const printKind = defineKind({
  name: "print",

  keys: () => ({
    print: [s.located, "Print a line"],
    level: [level, "Mark the printed line, and send it to stderr"],
    box: [s.either(switchOrTitle, boxSettings), "Print it in a frame, on stderr: true, a title, or settings"],
    note: [switchOrTitle, "Print it as a block under a title, on stderr: true, or the title"],
  }),

  honours: () => HONOURS_NONE,

  compile(step, { scope }) {
    const [look, secondLook] = LOOKS.filter((key) => step[key]);
    if (secondLook) {
      const message = `a step cannot have both ${look} and ${secondLook}`;
      scope.problems.push({ at: s.keyLocation(step.node, secondLook), message, hint: "Remove one." });
    }

    const template = compileTemplate(step.print, scope);
    const { title, ...frame }: BoxOptions<Scalar> = step.box || step.note || {};
    const titleTemplate = title && compileTemplate(title, scope);

    return {
      titleStyle: "heading",
      passive: "prints",

      describe: ({ context }) => ({ line: `print ${render(template, context)}` }),

      async run({ context, commandContext }) {
        const text = render(template, context).replace(/\n$/, "");
        if (!look) return printText(context.host, text);

        const output = await commandContext.output();
        const title = titleTemplate && render(titleTemplate, context);
        if (step.box) return output.box(text, { ...frame, title });
        if (!step.level) return output.note(text, title);

        // A program's own context may give an `Output`, which lacks some levels.
        const method = step.level in output ? step.level : "info";
        output[method](text);
      },
    };
  },
});

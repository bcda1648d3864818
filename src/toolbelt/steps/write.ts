// `write`: writes one file, from text in the step or from a template file. The writing is in `run/files/`.
import { compileAsset, type TemplateAsset } from "../compile/asset.ts";
import { warnIfUnexpanded } from "../lint/unexpanded.ts";
import { describeFolder } from "../run/environment.ts";
import * as s from "../schema/shape.ts";
import { compileTemplate } from "../template/compile.ts";
import { render } from "../template/template.ts";
import { requireExactlyOne } from "./checks.ts";
import { defineKind, HONOURS_NONE } from "./kind.ts";

const OCTAL_MODE = /^(0o?)?[0-7]{3}$/;

const fileMode = s.mapped(s.matching(OCTAL_MODE, "a mode such as 755"), (text) => parseInt(text.replace("o", ""), 8));

export const overwriteKey = [s.boolean, "Replace files that exist without asking"] as const;

const writeShape = s.object({
  path: [s.located, "The file to write"],
  content: [s.located, "Its text"],
  template: [s.located, "A file with its text"],
  mode: [fileMode, "Its permissions"],
  overwrite: overwriteKey,
}, ["path"]);

export const writeKind = defineKind({
  name: "write",

  keys: () => ({
    write: [writeShape, "Write a file"],
  }),

  honours: ({ write }) => ({ ...HONOURS_NONE, cwd: true, env: write.template !== undefined, retry: true }),

  lint({ write }, scope) {
    warnIfUnexpanded(write.path, "write", scope);
    warnIfUnexpanded(write.template, "write", scope);
  },

  compile({ write }, { scope, environment }) {
    requireExactlyOne(write.node, ["content", "template"], "write", scope);

    const { mode, overwrite } = write;
    const path = compileTemplate(write.path, scope);
    const content = write.content ? compileTemplate(write.content, scope) : [];
    const from = write.template && compileAsset(write.template, scope);
    const template: TemplateAsset | undefined = from && { type: "file", from, scope };

    return {
      titleStyle: "spinner",
      template,

      describe: ({ context }) => ({
        line: `write ${render(path, context)}`,
        cwd: describeFolder(environment, context),
      }),

      async run(state) {
        const { writeFile } = await import("../run/files/write_files.ts");
        await writeFile({ path, content, template, mode, overwrite }, state);
      },
    };
  },
});

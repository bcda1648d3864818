// `copy`: copies a template folder, filling in its names and text. The writing is in `run/files/`.
import { compileAsset, type TemplateAsset } from "../compile/asset.ts";
import { warnIfUnexpanded } from "../lint/unexpanded.ts";
import { describeFolder } from "../run/environment.ts";
import * as s from "../schema/shape.ts";
import { compileTemplate } from "../template/compile.ts";
import { render } from "../template/template.ts";
import { defineKind, HONOURS_NONE } from "./kind.ts";
import { overwriteKey } from "./write.ts";

const copyShape = s.object({
  from: [s.located, "The template folder"],
  to: [s.located, "The folder to make or fill"],
  verbatim: [s.oneOrMany(s.text), "Globs of files whose braces are left alone"],
  overwrite: overwriteKey,
}, ["from", "to"]);

export const copyKind = defineKind({
  name: "copy",

  keys: () => ({
    copy: [copyShape, "Copy a folder, filling in names and text"],
  }),

  honours: () => ({ ...HONOURS_NONE, cwd: true, env: true, retry: true }),

  lint({ copy }, scope) {
    warnIfUnexpanded(copy.from, "copy", scope);
    warnIfUnexpanded(copy.to, "copy", scope);
  },

  compile({ copy }, { scope, environment }) {
    const to = compileTemplate(copy.to, scope);
    const from = compileAsset(copy.from, scope);
    const template: TemplateAsset = { type: "folder", from, scope, verbatim: copy.verbatim };

    return {
      titleStyle: "spinner",
      template,

      describe: ({ context }) => ({
        line: `copy ${render(from.path, context)} to ${render(to, context)}`,
        cwd: describeFolder(environment, context),
      }),

      async run(state) {
        const { copyFolder } = await import("../run/files/write_files.ts");
        await copyFolder({ template, to, overwrite: copy.overwrite }, state);
      },
    };
  },
});

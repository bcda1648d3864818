import type { Check } from "../../command/command.ts";
import type { CheckData } from "../schema/file_shape.ts";
import { compileRunnable } from "../template/runnable.ts";
import { compileTemplate, type Scope } from "../template/scope.ts";
import { render, slotsOf, type TemplateContext } from "../template/template.ts";
import { compileSteps, type Setting } from "./compile_steps.ts";

const runner = () => import("../run/run_steps.ts");

export function compileCheck(data: CheckData, scope: Scope, setting: Setting, frame: TemplateContext): Check {
  const own = { ...scope, used: new Set<string>() };
  const runnable = compileRunnable(data.run, own, setting);
  const fix = data.fix &&
    compileSteps([{ run: data.fix, node: { ...data.node, entries: new Map() } }], setting, own).steps;
  const title = data.title && compileTemplate(data.title, { ...own, env: setting.env });
  for (const name of own.used) scope.used.add(name);

  const needsValues = own.used.size > 0 ||
    setting.cwd.some((folder) => slotsOf(folder).some((slot) => slot.uses.length > 0));
  // Variables that depend on options are not set for a check that runs before the questions.
  const env = setting.env.filter(([, value]) => needsValues || slotsOf(value).every((slot) => slot.uses.length === 0));

  return {
    title: !title ? runnable.written : (values) => render(title, { ...frame, values }),
    hint: data.hint,
    needsValues,
    run: async (_, context) => (await runner()).runCheck(runnable, { ...setting, env }, context, data.timeout),
    fix: fix && {
      title: [data.fix!].flat().map(({ text }) => text.trim()).join(" "),
      run: async (_, context) =>
        (await runner()).runPlan({ steps: fix.map((step) => ({ ...step, setting: { ...setting, env } })) }, context),
    },
  };
}

// The wrapper that runs a step once for each item.
import { linesOf } from "../../../files/read.ts";
import type { InheritedState, StepLoop, StepState } from "../../steps/action.ts";
import { withVariables } from "../../template/computed/compute.ts";
import type { TemplateContext } from "../../template/context.ts";
import { evaluate } from "../../template/template.ts";
import type { Captures } from "../captures.ts";
import type { Member } from "../groups/member.ts";
import { runGroup } from "../groups/run_group.ts";
import type { Next } from "./wrapper.ts";

/** `each` */
export async function repeatForEach(state: StepState, next: Next): Promise<void> {
  const { step, context, commandContext } = state;
  const { each } = step;
  if (!each) return await next(state);

  // Items that run side by side capture under the same names, so each needs values of its own.
  const isolatesCaptures = each.schedule.isConcurrent && !commandContext.dryRun;
  const itemCaptures: Captures[] = [];

  function runItem(inner: InheritedState, items: TemplateContext["items"]): Promise<void> {
    if (!isolatesCaptures) return next({ ...inner, step, context: { ...inner.context, items } });

    const values = { ...context.values };
    const captures = state.captures.fork(values);
    itemCaptures.push(captures);

    return next({ ...inner, step, captures, context: { ...inner.context, items, values } });
  }

  const list = await withVariables(() => listItems(each, context), state.signal);
  const members = list.map((item): Member => {
    const items = { ...context.items, [each.name]: item };
    return { step, items, run: (inner) => runItem(inner, items) };
  });

  try {
    await runGroup(members, each.schedule, state);
  } finally {
    // Later steps see what the last item captured, as after a loop that runs in order.
    for (const captures of itemCaptures) state.captures.merge(captures);
  }
}

function listItems({ items, splitsLines }: StepLoop, context: TemplateContext): unknown[] {
  return items.flatMap((template) => {
    const value = evaluate(template, context) ?? [];
    if (splitsLines && typeof value === "string") return linesOf(value);

    return Array.isArray(value) ? value : [value];
  });
}

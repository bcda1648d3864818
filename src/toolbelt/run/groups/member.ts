import type { CompiledStep, InheritedState } from "../../steps/action.ts";
import type { TemplateContext } from "../../template/context.ts";

/** One step of a group, or one item of a loop. */
export interface Member {
  readonly step: CompiledStep;
  /** For an item of a loop: the item, and those of the loops round it, by name. */
  readonly items?: TemplateContext["items"];
  run(state: InheritedState): Promise<void>;
}

/** Whether a member is a step with a loop of its own, and not one item of that loop. */
export function isWholeLoop({ step, items }: Member): boolean {
  return step.each !== undefined && items === undefined;
}

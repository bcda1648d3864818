// Goes once compiler.ts and usage.ts read `action.call` and `action.template` themselves.
import { allSteps, type Call, type CompiledStep } from "../steps/action.ts";
import type { TemplateAsset } from "./asset.ts";

export type Action =
  | Call & { kind: "call" }
  | TemplateAsset & { kind: "write" }
  | TemplateAsset & { kind: "copy" }
  | { kind: "other" };

export function actionsIn(steps: readonly CompiledStep[]): Action[] {
  return allSteps(steps).flatMap(({ action, group }): Action[] => {
    if (!action || group) return [];
    if (action.call) return [{ ...action.call, kind: "call" }];
    if (action.template) return [{ ...action.template, kind: "write" }];

    return [{ kind: "other" }];
  });
}

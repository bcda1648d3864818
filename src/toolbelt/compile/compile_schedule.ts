// Compiles `keepGoing`, `concurrency` and `log`. A step can be a loop and a group at once, so this says whose they are.
import type { Schedule, StepGroup } from "../steps/action.ts";
import type { CommonStepData } from "../steps/common_keys.ts";
import { hasConcurrentItems } from "../steps/mod.ts";
import { compileTemplate } from "../template/compile.ts";
import type { Scope } from "../template/scope.ts";

/** For the items of `each`. */
export function compileLoopSchedule(data: CommonStepData, scope: Scope): Schedule {
  if (hasConcurrentItems(data)) return compileConcurrent(data, scope);

  return { isConcurrent: false, keepGoing: data.keepGoing };
}

/** For the steps of `steps` or `parallel`. */
export function compileGroupSchedule(data: CommonStepData, group: StepGroup<unknown>, scope: Scope): Schedule {
  if (group.isConcurrent) return compileConcurrent(data, scope);

  // In a loop, `keepGoing` goes on to the next item. It must not deploy the item that has just failed to build.
  return { isConcurrent: false, keepGoing: data.keepGoing && !data.each };
}

function compileConcurrent({ keepGoing, concurrency, log }: CommonStepData, scope: Scope): Schedule {
  return {
    isConcurrent: true,
    keepGoing,
    log,
    concurrency: concurrency && { template: compileTemplate(concurrency, scope), at: concurrency },
    hasLiveLines: scope.isDeps,
  };
}

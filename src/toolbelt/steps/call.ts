// `call`: runs another command, with the values under `with` and the further arguments under `args`.
import { type CallOptions, getCallScope } from "../../command/calls/call_scope.ts";
import { shellLine } from "../../core/shell_quote.ts";
import type { Scalar } from "../../files/formats/document.ts";
import { valueText } from "../../files/formats/format_values.ts";
import { interpreterOf } from "../../shell/interpreter.ts";
import { warnIfUnexpanded } from "../lint/unexpanded.ts";
import { toCallSettings } from "../run/environment.ts";
import { hidePrivateValues, mayShow } from "../run/private_values.ts";
import { mapAsPairs } from "../schema/map_values.ts";
import * as s from "../schema/shape.ts";
import { compileTemplate } from "../template/compile.ts";
import { findUnknown } from "../template/computed/stand_ins.ts";
import type { TemplateContext } from "../template/context.ts";
import type { Scope } from "../template/scope.ts";
import { evaluate, renderArguments, type Template, toArguments } from "../template/template.ts";
import type { Call, CallValue, Description, StepState } from "./action.ts";
import { textOrList } from "./common_keys.ts";
import { defineKind } from "./kind.ts";

const SIBLING_PREFIX = "./";

interface WrittenMap {
  readonly pairs: Scalar[];
}

const writtenMap = s.mapped(mapAsPairs(s.listOf(s.located)), (pairs): WrittenMap => ({ pairs }));

export const callKind = defineKind({
  name: "call",

  keys: () => ({
    call: [s.located, "Run another command: its full name, like db migrate, or a sibling, like ./migrate"],
    with: [s.recordOf(s.either(textOrList, writtenMap)), "Values for the called command"],
    args: [s.listOf(s.located), "Extra arguments for the called command, as if they were typed after --"],
  }),

  honours: () => ({ cwd: true, env: true, shell: (shell) => interpreterOf(shell).isPosix, retry: true, timeout: true }),

  lint(step, scope) {
    const texts = (step.with ?? []).flatMap(({ value }) => "pairs" in value ? value.pairs : value);
    for (const text of texts) warnIfUnexpanded(text, "with", scope);
    for (const text of step.args ?? []) warnIfUnexpanded(text, "args", scope);
  },

  compile(step, { scope }) {
    const values = (step.with ?? []).map((entry) => ({ ...entry, value: compileValue(entry.value, scope) }));
    const args = (step.args ?? []).map((item) => compileTemplate(item, scope));
    const target = findTarget(step.call, scope);
    const call: Call = { path: step.call, target, isDep: scope.isDeps ?? false, values, args };

    return {
      titleStyle: "heading",
      call,
      describe: (state) => describeCall(call, state),
      run: (state) => runCall(call, state),

      async dryRun(state) {
        // The called command would refuse a stand-in as its value.
        if (!passesStandIn(call, state)) await runCall(call, state);
      },
    };
  },
});

/** The words that name the called command, from the top of the file. */
function findTarget(path: Scalar, { findParent, topNames, projectPath = [] }: Scope): string[] {
  const words = path.text.split(/\s+/).filter((word) => word !== "");
  if (!words[0]?.startsWith(SIBLING_PREFIX) || topNames?.has(words[0])) return [...projectPath, ...words];

  const name = words[0].slice(SIBLING_PREFIX.length);
  return [...findParent?.(name, path) ?? [], name, ...words.slice(1)];
}

function compileValue(written: Scalar | Scalar[] | WrittenMap, scope: Scope): CallValue {
  if ("pairs" in written) return { items: written.pairs.map((pair) => compileTemplate(pair, scope)), isMap: true };
  if (!Array.isArray(written)) return compileTemplate(written, scope);

  return { items: written.map((item) => compileTemplate(item, scope)) };
}

export function listTemplates(value: CallValue): readonly Template[] {
  return "items" in value ? value.items : [value];
}

export function evaluateValue(value: CallValue, context: TemplateContext): unknown {
  if (!("items" in value)) return evaluate(value, context);

  return value.items.flatMap((item) => toArguments(evaluate(item, context)));
}

function evaluateValues({ values }: Call, context: TemplateContext): Record<string, unknown> {
  return Object.fromEntries(values.map(({ name, value }) => [name, evaluateValue(value, context)]));
}

/** The call's own `args`, and then those of the caller if this is the step that takes them. */
function listRest({ args }: Call, { step, context }: Pick<StepState, "step" | "context">): string[] {
  const own = renderArguments(args, context);

  return step.takesRest ? [...own, ...context.rest] : own;
}

function describeCall(call: Call, { step, context, mask }: StepState): Description {
  const { cwd, env } = toCallSettings(step.environment, context);
  const values = Object.entries(evaluateValues(call, context));
  const assignments = values.map(([name, value]) => `${name}=${valueText(value, ",")}`);

  const words = [call.isDep ? "dep" : "call", ...call.target, ...assignments];
  const rest = listRest(call, { step, context });
  if (rest.length > 0) words.push("--", shellLine(rest.map(mask)));

  return { line: words.join(" "), cwd, env };
}

function findShownValues({ values }: Call, state: StepState): Record<string, boolean> {
  const hidden = hidePrivateValues(state);

  return Object.fromEntries(
    values.map(({ name, value }) => [name, mayShow(listTemplates(value), state.context, hidden)]),
  );
}

function passesPrivateRest({ args }: Call, state: StepState): boolean {
  const { step, context, commandContext } = state;
  if (step.takesRest && commandContext.callSettings?.hidesRest) return true;

  return !mayShow(args, context, hidePrivateValues(state));
}

async function runCall(call: Call, state: StepState): Promise<void> {
  const { step, context, commandContext, signal, isConcurrent } = state;
  const options: CallOptions = {
    ...toCallSettings(step.environment, context),
    showsValues: findShownValues(call, state),
    stdin: isConcurrent ? false : undefined,
    rest: listRest(call, state),
    hidesRest: passesPrivateRest(call, state),
    signal,
    step: { isDep: call.isDep, scope: getCallScope(commandContext) },
  };

  await commandContext.call(call.target.join(" "), evaluateValues(call, context), options);
}

/** Whether a value is made from a capture or a variable that a dry run cannot know. */
function passesStandIn(call: Call, { context }: StepState): boolean {
  return findUnknown(Object.values(evaluateValues(call, context)), context) !== undefined;
}

// The schema of a dep. It is read as a step of the kinds `call`, `parallel` and `steps`, in which plain text is a name.
import { callKind } from "../steps/call.ts";
import { COMMON_KEYS } from "../steps/common_keys.ts";
import { parallelKind } from "../steps/parallel.ts";
import { stepsKind } from "../steps/steps.ts";
import * as s from "./shape.ts";
import type { StepData } from "./step_shape.ts";

export const DEP_KINDS = [callKind, parallelKind, stepsKind];

/** These go only with a program, and a dep names commands. */
const PROGRAM_KEYS = ["capture", "background", "watch", "interactive"];

export const dep: s.Shape<StepData> = s.deferred("dep", "a command's name or a map", () => namedOrFullDep);

const DEP_KEYS: s.Keys = Object.assign(
  {},
  ...DEP_KINDS.map((kind) => kind.keys(dep)),
  Object.fromEntries(Object.entries(COMMON_KEYS).filter(([key]) => !PROGRAM_KEYS.includes(key))),
);

const commandName = { ...s.located, expects: "a command's name" };

const namedDep = s.mapped(commandName, (call, node): StepData => ({ call, node: s.emptyMapAt(node) }));

const namedOrFullDep = s.either(namedDep, s.object(DEP_KEYS) as s.Shape<StepData>);

// The schema of a step: the keys of every kind in the table, and the common keys.
import { COMMON_KEYS, textOrList } from "../steps/common_keys.ts";
import { STEP_KINDS } from "../steps/mod.ts";
import * as s from "./shape.ts";

/** Turns `A | B` into `A & B`. */
type Intersection<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

type KindKeys = Intersection<ReturnType<typeof STEP_KINDS[number]["keys"]>>;

type StepKeys = KindKeys & typeof COMMON_KEYS;

/** The name of any key that a step can have. */
export type StepKey = keyof StepKeys;

/** A step as it is read from a file. */
export type StepData = s.Data<StepKeys>;

export const step: s.Shape<StepData> = s.deferred("step", "a step", () => shortOrFullStep);

export const STEP_KEYS: StepKeys = Object.assign({}, ...STEP_KINDS.map((kind) => kind.keys(step)), COMMON_KEYS);

/** A step that is only a text or a list is a `run`. */
const shortStep = s.mapped(textOrList, (run, node): StepData => ({ run, node: s.emptyMapAt(node) }));

const shortOrFullStep: s.Shape<StepData> = s.either(shortStep, s.object(STEP_KEYS));

/** The keys that a command with a single `run` may have directly. */
export const RUN_KEYS = {
  run: STEP_KEYS.run,
  title: STEP_KEYS.title,
  unless: STEP_KEYS.unless,
  timeout: STEP_KEYS.timeout,
  retry: STEP_KEYS.retry,
  watch: STEP_KEYS.watch,
  interactive: STEP_KEYS.interactive,
} as const;

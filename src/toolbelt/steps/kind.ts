// What a kind of step must provide. A step is read by `keys`, checked by `honours` and `lint`, and compiled to an action.
import type { StepEnvironment } from "../run/environment.ts";
import type { Data, Keys, Shape } from "../schema/shape.ts";
import type { Scope } from "../template/scope.ts";
import type { Action, CompiledStep, Schedule, StepGroup } from "./action.ts";
import type { CommonStepData, RestrictedKey } from "./common_keys.ts";

/** Whether each of these common keys has an effect on a step's own work. One that has none draws a warning. */
export interface HonouredKeys {
  /** It starts a program or names a file. */
  readonly cwd: boolean;
  /** It starts a program or fills in a template file. An `{{env.NAME}}` in the step itself counts without this. */
  readonly env: boolean;
  /** Tells whether one of its scripts would run in the given shell; false if it has no script. */
  readonly shell: false | ((shell: readonly string[]) => boolean);
  /** It can fail. */
  readonly retry: boolean;
  /** It can be slow. When its signal aborts it must stop and throw the reason, as `signal.throwIfAborted()` does. */
  readonly timeout: boolean;
}

/** For a kind to start from. */
export const HONOURS_NONE: HonouredKeys = { cwd: false, env: false, shell: false, retry: false, timeout: false };

/** What a kind compiles a step with. */
export interface StepCompileContext {
  /** The names that its templates may use. Errors go in `scope.problems`. */
  readonly scope: Scope;
  readonly environment: StepEnvironment;
  /** For a group: the steps inside it, compiled. */
  readonly children: readonly CompiledStep[];
  /** For a group: how those steps take their turns. */
  readonly schedule?: Schedule;
}

/** One kind of step, such as `run` or `print`. `Step` is such a step as it is read from a file. */
export interface StepKind<Name extends string = string, OwnKeys extends Keys = Keys, Step = CommonStepData> {
  /** The key that makes a step one of this kind. */
  readonly name: Name;

  /**
   * Its part of the schema: the key `name`, and any keys that go only with it. Each has a shape and a line for editors.
   * `anyStep` is the shape of a whole step, for a kind that holds others.
   */
  keys(anyStep: Shape<CommonStepData>): OwnKeys;

  /** The restricted keys that it can have. The others are errors beside it. */
  readonly accepts?: readonly RestrictedKey[];

  honours(step: Step): HonouredKeys;

  /** For a kind that holds other steps: which they are. They are checked and compiled for it. */
  group?(step: Step): StepGroup<CommonStepData>;

  /** Adds warnings of its own to `scope.warnings`. */
  lint?(step: Step, scope: Scope): void;

  /**
   * Gives what runs the step and what describes it in a dry run, or undefined after reporting an error.
   * Help and completion compile steps too, so `run` should load anything heavy with `import()`.
   */
  compile(step: Step, context: StepCompileContext): Action | undefined;
}

/** A step that has the key `Name`. */
type StepWith<Name extends keyof OwnKeys, OwnKeys extends Keys> =
  & CommonStepData
  & Data<OwnKeys>
  & Required<Pick<Data<OwnKeys>, Name>>;

/** Declares a kind. The type of `step` in its methods is inferred from its keys. */
export function defineKind<Name extends string, OwnKeys extends Keys & Record<Name, Keys[string]>>(
  kind: StepKind<Name, OwnKeys, StepWith<Name, OwnKeys>>,
): StepKind<Name, OwnKeys, StepWith<Name, OwnKeys>> {
  return kind;
}

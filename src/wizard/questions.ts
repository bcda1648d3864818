// `questions()`: a builder whose types follow the answers from one question to the next.
import { type Options, toFields, type Values } from "../options/option.ts";
import { declareChoices } from "../options/choices.ts";
import type { Answers, Awaitable, ChoiceSource, Dynamic, MessageLevel } from "../options/settings.ts";
import type { BackResult, Field, HookResult, Option, Spec } from "../options/spec.ts";
import { takesValue } from "../options/types/mod.ts";
import { checkPicksExist, followUpFields } from "./follow_ups.ts";

/** How a step fits into a wizard. `A` is the answers before it, and `V` its own value. */
export interface Flow<A, V> {
  /** Skip it unless this returns true. */
  readonly when?: (answers: A) => Awaitable<boolean>;
  /** The value when it is skipped. */
  readonly otherwise?: Dynamic<V, A>;
  /** Where to go after each answer: a name, `"$end"` or `"$back"`. */
  readonly routes?: { readonly [Answer in `${Extract<V, string | number | boolean>}`]?: string };
  /** Where to go when no route applies. */
  readonly next?: string | ((value: V, answers: A) => Awaitable<string | undefined>);
  /** Runs before it, and may go elsewhere. */
  readonly onEnter?: (answers: A) => Awaitable<HookResult>;
  /** Runs on a valid answer from any source, and may refuse it or go elsewhere. */
  readonly onLeave?: (value: V, answers: A) => Awaitable<HookResult>;
  /** Runs before the user goes back from it or past it, and may refuse that. */
  readonly onBack?: (answers: A) => Awaitable<BackResult>;
}

/** What holds for all the fields of a page, whose names are `Name`. */
export interface PageSettings<Name extends string = string> {
  /** Names the action that submits the page, such as `"Create"`. */
  readonly submitLabel?: string;
  /** Runs each time a field changes, with what each field of the screen holds. It may move the focus. */
  onEdit?(
    name: Name,
    value: unknown,
    values: Readonly<Partial<Record<Name, unknown>>>,
  ): Awaitable<void | { readonly focus: Name }>;
}

/** A question's place in the flow, and those of its settings that depend on earlier answers. */
export interface QuestionFlow<A, V, Input> extends Flow<A, V> {
  /** The question. */
  readonly message?: Dynamic<string, A>;
  /** Help text. */
  readonly hint?: Dynamic<string, A>;
  /** The default. */
  readonly default?: Dynamic<Readonly<Input> | undefined, A>;
  /** The choices, in place of the option's own. */
  readonly choices?: ChoiceSource<Input extends readonly (infer Item)[] ? Item : Input, A>;
}

/**
 * Whether the flow `F` can jump forward, past questions that then have no answer. It cannot if each target of its
 * routes, its `next` and its hooks is `$back` or one of the earlier answers `A`.
 */
export type Jumps<F, A> = [
  | (F extends { routes: infer Routes } ? Routes[keyof Routes] : never)
  | (F extends { next: infer Next } ? Next extends (...args: never) => infer To ? Awaited<To> : Next : never)
  | HookTargets<F[keyof F & ("onEnter" | "onLeave")]>,
] extends [keyof A | "$back" | undefined] ? false
  : true;

/** The places that a hook can go to. */
export type HookTargets<Hook> = Hook extends (...args: never) => infer Result
  ? Extract<Awaited<Result>, { goto: string }>["goto"]
  : never;

/**
 * The questions after one more step, named `Name`, with the value `V` and the flow `F`. Its answer is optional if it
 * may be skipped: by an earlier jump (`Branched`), by its own `onEnter`, or by a `when` with no `otherwise`.
 */
export type With<A, Branched extends boolean, Name extends string, V, F> = Questions<
  & A
  & (true extends Branched | Jumps<Pick<F, keyof F & "onEnter">, A> ? { [K in Name]?: V }
    : F extends { when: unknown } ? F extends { otherwise: unknown } ? { [K in Name]: V } : { [K in Name]?: V }
    : { [K in Name]: V }),
  true extends Branched | Jumps<F, A & Record<Name, V>> ? true : false
>;

/** The value of a question, less `undefined` if its flow gives it a default that is never that. */
export type Defaulted<V, F> = F extends { otherwise: unknown } ? V
  : F extends { default: infer Default }
    ? undefined extends (Default extends (...args: never) => infer Made ? Awaited<Made> : Default) ? V
    : Exclude<V, undefined>
  : V;

/** Refuses the keys of `F` that `Allowed` does not have. */
export type Only<F, Allowed> = F & { readonly [K in Exclude<keyof F, keyof Allowed>]: never };

/** The choices of a multiselect whose answer has the type `Picks`. */
export type PickOf<Picks> = Extract<NonNullable<Picks> extends readonly (infer C)[] ? C : never, string | number>;

/** The follow-ups of a pick. Where a function gives different ones, each set has the others' names as `undefined`. */
export type FollowUps = Options | Readonly<Record<string, { readonly spec: Spec } | undefined>>;

/** Questions in order, in which each knows the types of the answers before it. Use it wherever options are taken. */
export interface Questions<A, Branched extends boolean = false> {
  /** The questions, as data. */
  readonly fields: readonly Field[];
  /** Carries the type; it does not exist at run time. */
  readonly types?: { answers: A };
  /** Adds a question. */
  ask<Name extends string, V, Input, const F extends QuestionFlow<A, V, Input>>(
    name: Name,
    option: Option<V, Input>,
    flow: Only<F, QuestionFlow<A, V, Input>>,
  ): With<A, Branched, Name, Defaulted<V, F>, F>;
  /** Adds a question that depends on nothing. */
  ask<Name extends string, V>(name: Name, option: Option<V, unknown>): With<A, Branched, Name, V, unknown>;
  /** Adds questions that are asked on one screen. */
  page<const O extends Options>(
    title: string,
    options: O,
    settings?: PageSettings<NoInfer<keyof Values<O> & string>>,
  ): Questions<A & (Branched extends true ? Partial<Values<O>> : Values<O>), Branched>;
  /** Adds follow-up questions for each choice picked in an earlier multiselect: those listed under that choice. */
  each<
    Name extends string,
    Of extends keyof A & string,
    const ByPick extends { readonly [Choice in PickOf<A[Of]>]?: Options },
  >(
    name: Name,
    of: Of,
    followUps: Only<ByPick, Record<PickOf<A[Of]> | `${PickOf<A[Of]>}`, unknown>>,
  ): With<
    A,
    Branched,
    Name,
    { [Choice in PickOf<A[Of]>]?: Choice extends keyof ByPick ? Values<ByPick[Choice]> : Record<never, never> },
    unknown
  >;
  /** Adds the follow-up questions that a function gives for each choice picked in an earlier multiselect. */
  each<Name extends string, Of extends keyof A & string, const O extends FollowUps>(
    name: Name,
    of: Of,
    followUps: (choice: string) => O,
  ): With<
    A,
    Branched,
    Name,
    { [Choice in PickOf<A[Of]>]?: Values<O> },
    unknown
  >;
  /** Runs any code between questions, again after going back. Its result is an answer. `--dry-run` and `--print` skip it. */
  step<Name extends string, V, const F extends Flow<A, Awaited<V>>>(
    name: Name,
    run: (answers: A) => V,
    flow: Only<F, Flow<A, Awaited<V>>>,
  ): With<A, Branched, Name, Awaited<V>, F>;
  /** Runs any code between questions, always. */
  step<Name extends string, V>(name: Name, run: (answers: A) => V): With<A, Branched, Name, Awaited<V>, unknown>;
  /** Shows text between questions. */
  note(
    message: Dynamic<string, A>,
    settings?: { readonly hint?: Dynamic<string, A>; readonly level?: MessageLevel } & Pick<Flow<A, never>, "when">,
  ): Questions<A, Branched>;
}

/** The methods of `Questions`, without the types that follow the answers along a chain. */
type UntypedQuestions = Record<keyof Omit<Questions<Answers>, "types">, unknown>;

type FollowUpsByPick = ((choice: string) => Options) | Readonly<Record<string, Options | undefined>>;

function fieldsForPick(followUps: FollowUpsByPick, choice: string): readonly Field[] {
  if (typeof followUps === "function") return toFields(followUps(choice));

  return Object.hasOwn(followUps, choice) ? toFields(followUps[choice]) : [];
}

/** A builder sees the first `count` fields of a list that a chain of builders shares, so adding one copies nothing. */
function createBuilder(shared: Field[], count: number): UntypedQuestions {
  let ownFields: readonly Field[] | undefined;

  function extend(fields: readonly Field[]): UntypedQuestions {
    // A builder that is extended a second time starts a list of its own, so that the first branch stays as it is.
    const list = shared.length === count ? shared : shared.slice(0, count);
    list.push(...fields);

    return createBuilder(list, list.length);
  }

  return Object.freeze({
    get fields() {
      ownFields ??= shared.slice(0, count);
      return ownFields;
    },

    ask(name: string, { spec }: Option, flow?: object) {
      const merged = { ...spec, ...flow };
      const choices = merged.choices && { choices: declareChoices(merged.choices) };

      return extend([{ name, spec: { ...merged, ...choices } }]);
    },

    page(title: string, options: Options, settings: PageSettings = {}) {
      return extend(toFields(options).map((field) => putOnPage(field, title, settings)));
    },

    each(name: string, multiselectName: string, followUps: FollowUpsByPick) {
      const multiselect = shared.findLast((field, index) => index < count && field.name === multiselectName);
      if (typeof followUps !== "function") checkPicksExist(name, multiselect, Object.keys(followUps));

      return extend(followUpFields(name, multiselect, (choice) => fieldsForPick(followUps, choice)));
    },

    step(name: string, run: Spec["run"], flow?: object) {
      return extend([{ name, spec: { ...flow, type: "step", rules: [], run } }]);
    },

    note(message: Spec["message"], settings?: object) {
      return extend([{ name: `note ${count}`, spec: { ...settings, type: "note", rules: [], message } }]);
    },
  });
}

/** A field's own settings win over those of its page. */
function putOnPage({ name, spec }: Field, page: string, settings: PageSettings): Field {
  return { name, spec: takesValue(spec) ? { ...settings, ...spec, page } : spec };
}

/**
 * Starts a typed series of questions. `Before` is the type of answers carried on from an earlier wizard.
 *
 * @example
 * ```ts
 * import { option, questions, wizard } from "@toolbelt/belt";
 *
 * const setup = questions()
 *   .ask("kind", option.select(["web", "cli"], { required: true }))
 *   .ask("port", option.integer({ default: 8080 }), { when: ({ kind }) => kind === "web" });
 * const { kind, port } = await wizard(setup, { answers: { kind: "cli" } }); // port: number | undefined
 * ```
 */
export function questions<Before = unknown>(): Questions<Before> {
  return createBuilder([], 0) as Questions<Before>;
}

import type { OptionUse } from "../../command/option_use.ts";
import { isSameOption } from "../../command/tree.ts";
import type { Node } from "../../files/formats/document.ts";
import type { CommandData } from "../schema/file_shape.ts";
import type { OptionData } from "../schema/option_shape.ts";
import type { Condition } from "../template/conditions.ts";
import { meaningOf, type Scope } from "../template/scope.ts";
import { scanTemplate, slotsOf } from "../template/template.ts";
import type { Callable } from "./calls.ts";
import { type Action, calledPath, type Setting } from "./compile_steps.ts";

/** What it takes to work out an option's value. */
export interface OptionCost {
  /** Its default or its choices come from a command or a file. */
  readonly fetches: boolean;
  /** It decides which other questions are asked, so it counts even where no step names it. */
  readonly steers: boolean;
  /** The options that its settings read or require. */
  readonly dependencies: readonly string[];
}

/** A compiled command, with what it reads. */
export interface Usage extends Callable {
  /** For each of its options, inherited ones included. */
  readonly costs: ReadonlyMap<string, OptionCost>;
  /** The names in its steps, and in the `cwd` and `env` round them. */
  readonly stepNames: ReadonlySet<string>;
  /** The options that it must have all the same, such as those in its checks. */
  readonly otherNames: ReadonlySet<string>;
  /** It prints or writes its values, or fills in template files, which are not read until then. */
  readonly mayUseAll: boolean;
  /** All that it does is print its values, or call other commands; or else it does work of its own. */
  readonly role: "prints" | "calls" | "works";
}

/** Gives the command at a path, compiling it if that has not been done. */
type FindUsage = (path: readonly string[]) => Usage;

/** For a grimoire file, whose answers are all part of its result. */
export const USES_EVERYTHING: OptionUse = { passesOn: () => true, idleOptions: () => new Set() };

function placeholdersIn(node: Node): string[] {
  if (node.kind === "list") return node.items.flatMap(placeholdersIn);
  if (node.kind === "scalar") {
    return scanTemplate(node.text).flatMap((part) => typeof part === "string" ? [] : part.path);
  }

  return [...node.entries].flatMap(([text, { key, value }]) => [
    ...placeholdersIn({ ...key, kind: "scalar", text }),
    ...placeholdersIn(value),
  ]);
}

function namesTested(condition: Condition | undefined): string[] {
  if (!condition) return [];
  if ("kind" in condition) return [condition.text];

  const { field, not, all = [], any = [] } = condition;
  return [field, not, ...all, ...any].flatMap(namesTested);
}

export function costOf(data: OptionData, scope: Scope): OptionCost {
  const isFetched = (setting: object | null | undefined) => Boolean(setting && "node" in setting);
  // Its mistakes were reported when the option was compiled.
  const quiet: Scope = { ...scope, problems: [], warnings: [], advice: [], used: new Set() };
  const paths = [
    ...placeholdersIn(data.node),
    ...namesTested(data.when),
    ...data.needs ?? [],
    ...data.of ? [data.of] : [],
  ];

  return {
    fetches: isFetched(data.default) || isFetched(data.choices),
    steers: Boolean(data.routes || data.next || data.type === "each"),
    dependencies: paths.flatMap((path) => meaningOf(path, quiet)?.uses ?? []),
  };
}

/** What was found while a command's steps and checks were compiled. */
interface Findings {
  readonly actions: readonly Action[];
  readonly setting: Setting;
  readonly stepNames: ReadonlySet<string>;
  readonly checkNames: ReadonlySet<string>;
}

function roleOf({ output, confirm }: CommandData, actions: readonly Action[]): Usage["role"] {
  if (output) return "works";
  if (actions.length === 0) return confirm ? "works" : "prints";

  return actions.every(({ kind }) => kind === "call") ? "calls" : "works";
}

export function usageOf(
  data: CommandData,
  { actions, setting, stepNames, checkNames }: Findings,
): Pick<Usage, "calls" | "stepNames" | "otherNames" | "mayUseAll" | "role"> {
  const settingSlots = [...setting.cwd, ...setting.env.map(([, value]) => value)].flatMap(slotsOf);
  // With no subcommand to have been meant for, an option is there for this command, whatever its steps name.
  const ownOptions = data.commands ? [] : (data.options ?? []).map(({ name }) => name);
  const fillsFiles = actions.some((action) => "from" in action && action.from !== undefined);
  const role = roleOf(data, actions);

  return {
    role,
    calls: actions.filter((action) => action.kind === "call"),
    stepNames: new Set([...stepNames, ...settingSlots.flatMap(({ uses }) => uses)]),
    otherNames: new Set([...checkNames, ...ownOptions]),
    mayUseAll: role === "prints" || data.output !== undefined || fillsFiles,
  };
}

function calleesOf({ calls }: Usage, find: FindUsage): Usage[] {
  return calls.map((call) => find(calledPath(call)));
}

/** The options that a command needs. Those of its callees count, so that all of them get one and the same value. */
function neededOptions(command: Usage, find: FindUsage): Set<string> {
  const needed = new Set<string>();
  // Both loops also visit what is added to their set on the way.
  const reached = new Set([command]);
  for (const one of reached) {
    const own = new Set([...one.stepNames, ...one.otherNames]);
    for (const [name, { steers }] of one.costs) {
      if (steers || one.mayUseAll) own.add(name);
    }
    for (const name of own) {
      needed.add(name);
      for (const dependency of one.costs.get(name)?.dependencies ?? []) own.add(dependency);
    }
    for (const callee of calleesOf(one, find)) reached.add(callee);
  }

  return needed;
}

function idleOptions(command: Usage, find: FindUsage): Set<string> {
  const idle = new Set<string>();
  if (![...command.costs.values()].some(({ fetches }) => fetches)) return idle;

  // An option reads only those above it, so one pass also finds all that are built from an idle one.
  const needed = neededOptions(command, find);
  for (const { name } of command.fields) {
    const cost = command.costs.get(name);
    if (!cost || needed.has(name)) continue;
    if (cost.fetches || cost.dependencies.some((other) => idle.has(other))) idle.add(name);
  }

  return idle;
}

function passesOn(command: Usage, name: string, find: FindUsage): boolean {
  if (command.role === "prints" || command.stepNames.has(name)) return true;
  if (command.role === "works") return false;

  // Each callee gets the value, and then decides for itself.
  const option = command.fields.find((field) => field.name === name)!;
  const callees = calleesOf(command, find);
  const allInherit = callees.every(({ fields }) => fields.some((field) => isSameOption(field, option)));

  return allInherit && callees.some((callee) => passesOn(callee, name, find));
}

/** Worked out only for a command that runs, since its callees may have to be compiled for it. */
export function optionUse(command: Usage, find: FindUsage): OptionUse {
  return {
    passesOn: (name) => passesOn(command, name, find),
    idleOptions: () => idleOptions(command, find),
  };
}

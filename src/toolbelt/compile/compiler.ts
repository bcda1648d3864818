import { type Command, command, type CommandDefinition, type Context } from "../../command/command.ts";
import { withOptionUse } from "../../command/option_use.ts";
import { inheritFields } from "../../command/tree.ts";
import type { Scalar } from "../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import { mistakesIn } from "../../options/declaration_errors.ts";
import type { Field } from "../../options/spec.ts";
import type { OutputFile } from "../../resolve/plan.ts";
import type { Checked } from "../load/check_cache.ts";
import { COMMAND, type CommandData, PLAIN_KEYS } from "../schema/file_shape.ts";
import { RUN_KEYS, type StepData } from "../schema/step_shape.ts";
import { confinedPath } from "../template/confined_path.ts";
import { compileTemplate, meaningOf, type Scope, unknownName } from "../template/scope.ts";
import { locationOf, slotsOf, type TemplateContext } from "../template/template.ts";
import { type Use, usesIn, withVars } from "../template/vars.ts";
import { ambiguousCalls, callProblems } from "./calls.ts";
import { compileCheck } from "./compile_check.ts";
import { compileOptions, type OptionSite } from "./compile_options.ts";
import {
  actionsIn,
  compileEnvironment,
  compileSteps,
  EMPTY_ENVIRONMENT,
  type FileAction,
  type Setting,
  withCaptures,
} from "./compile_steps.ts";
import { compileTheme } from "./compile_theme.ts";
import { mayTakeRest, RestRouter } from "./rest.ts";
import { costOf, type OptionCost, optionUse, type Usage, usageOf, USES_EVERYTHING } from "./usage.ts";

/** What the whole file shares while it is compiled. */
export interface CompileContext extends Omit<OptionSite, "setting"> {
  readonly problems: Problem[];
  readonly warnings: Problem[];
  /** Gains what only `self check` shows. */
  readonly advice: Problem[];
  readonly lenient: boolean;
  /** The frame without dotenv variables, for what cannot wait to load them. */
  readonly bareFrame: TemplateContext;
  /** Gains the steps that read template files. */
  readonly fileActions: FileAction[];
}

interface Parent {
  readonly path: readonly string[];
  /** Where the name of the command that is being compiled is written. */
  readonly at?: SourceLocation;
  readonly fields: readonly Field[];
  readonly costs: ReadonlyMap<string, OptionCost>;
  /** The options that the checks above use. */
  readonly checkNames: ReadonlySet<string>;
  readonly scope: Scope;
  readonly setting: Setting;
}

export const RESERVED = ["ask", "show", "self"];
const runner = () => import("../run/run_steps.ts");

/** For the commands that give defaults and choices: the folder and variables that need none of the command's options. */
function settingBeforeOptions({ cwd, env, shell }: CommandData, outer: Setting, scope: Scope): Setting {
  const isKnown = (node: Scalar) => {
    const problems: Problem[] = [];
    compileTemplate(node, { ...scope, problems, warnings: [] });
    return problems.length === 0;
  };
  const known = { shell, cwd: cwd && isKnown(cwd) ? cwd : undefined, env: env?.filter(({ value }) => isKnown(value)) };
  return compileEnvironment(known, outer, { ...scope, problems: [], warnings: [] });
}

/** Calls are named from the top of the file, which may be mounted below the top of a program. */
function rooted(context: Context, pathInFile: readonly string[]): Context {
  const mount = context.path.slice(0, context.path.length - pathInFile.length);
  const call: Context["call"] = (path, ...rest) => context.call([...mount, path].join(" "), ...rest);
  // Not a copy: reading `signal` changes how the run is stopped.
  return Object.create(context, { call: { value: call } });
}

function stepsOf(data: CommandData, problems: Problem[]): StepData[] {
  const node = { ...data.node, entries: new Map() };
  const keyAt = (key: string) => data.node.entries.get(key)?.key ?? data.node;
  const short = Object.entries(data).filter(([key]) => key in RUN_KEYS);
  if (data.run && data.steps) {
    problems.push({
      at: keyAt("run"),
      message: "a command cannot have both run and steps",
      hint: "Move it into steps.",
    });
  }
  if (!data.node.entries.has("run") && !data.run) {
    for (const [key] of short) problems.push({ at: keyAt(key), message: `${key} goes on a step, or beside run` });
  }
  return data.run ? [{ ...Object.fromEntries(short), node }] : data.steps ?? [];
}

/** Turns the data of a file into the library's commands. */
export class Compiler {
  readonly #site: CompileContext;
  /** By full name, such as `db migrate`. */
  readonly #commands = new Map<string, Usage>();
  readonly #names = new Set<string>();
  readonly #rest = new RestRouter();
  readonly #variableUses: { use: Use; scope: Scope }[] = [];

  constructor(site: CompileContext) {
    this.#site = site;
  }

  /** The number of commands compiled, the root among them. */
  get count(): number {
    return this.#commands.size;
  }

  /** The options and captures of the commands compiled. */
  get names(): ReadonlySet<string> {
    return this.#names;
  }

  /** The root of a file that has passed its checks before. Each of its commands is compiled when it is first used. */
  checkedRoot(data: CommandData, { commands }: Checked): CommandDefinition {
    return this.#rest.root = this.#command(
      data,
      this.#top(),
      (parent) =>
        Object.fromEntries(commands.map(({ name, summary, node }) => {
          let definition: CommandDefinition | undefined;
          const compile = () => this.#command(COMMAND.read(node(), this.#site.problems)!, { ...parent, path: [name] });
          return [name, {
            summary,
            get definition() {
              return definition ??= compile();
            },
          }];
        })),
    );
  }

  #top(): Parent {
    const { problems, warnings, advice, lenient } = this.#site;
    const scope: Scope = { names: new Map(), vars: new Map(), problems, warnings, advice, used: new Set(), lenient };
    return { path: [], fields: [], costs: new Map(), checkNames: new Set(), scope, setting: EMPTY_ENVIRONMENT };
  }

  root(data: CommandData): CommandDefinition {
    const { problems } = this.#site;
    for (const { name, at, value } of data.commands ?? []) {
      const taken = [name, ...value.aliases ?? []].find((word) => RESERVED.includes(word));
      if (taken) {
        problems.push({
          at,
          message: `"${taken}" is reserved for belt's own commands`,
          hint: `Rename it. Only ${RESERVED.join(", ")} are reserved, and only at the top.`,
        });
      }
    }
    const definition = this.#rest.root = this.#command(data, this.#top());
    problems.push(...callProblems(this.#commands));
    this.#site.warnings.push(...ambiguousCalls(this.#commands));

    // A variable that no command uses has not been looked at yet.
    for (const { use: { node, placeholder }, scope } of this.#variableUses) {
      if (this.#names.has(placeholder.path) || meaningOf(placeholder.path, { ...scope, problems: [], warnings: [] })) {
        continue;
      }
      problems.push(unknownName(placeholder.path, locationOf(node, placeholder), scope, placeholder.written));
    }
    return definition;
  }

  #subcommands({ commands = [] }: CommandData, parent: Parent): Record<string, Command> {
    const { problems } = this.#site;
    const owners = new Map(commands.map(({ name }) => [name, name]));
    return Object.fromEntries(commands.map(({ name, at, value }) => {
      if (!/^[^\s-]\S*$/.test(name)) {
        problems.push({
          at,
          message: `"${name}" cannot name a command`,
          hint: "Use one word. Nest commands for more.",
        });
      }
      const path = [...parent.path, name];
      for (const alias of value.aliases ?? []) {
        const owner = owners.get(alias);
        if (owner === undefined) owners.set(alias, name);
        else problems.push({ at, message: `the alias "${alias}" is taken: "${name}" has it, and it runs "${owner}"` });
      }
      return [name, command(this.#command(value, { ...parent, path, at }))];
    }));
  }

  #command(
    data: CommandData,
    parent: Parent,
    subcommands = (place: Parent) => data.commands && this.#subcommands(data, place),
  ): CommandDefinition {
    const site = this.#site;
    const { problems } = site;
    const vars = data.vars ? withVars(parent.scope.vars, data.vars, problems) : parent.scope.vars;
    const inherited = inheritFields(parent.fields, []);
    const outer: Scope = {
      ...parent.scope,
      vars,
      used: new Set(),
      names: new Map(inherited.map((field) => [field.name, field])),
    };
    if (data.vars) {
      for (const node of vars.values()) {
        this.#variableUses.push(...usesIn(node).map((use) => ({ use, scope: outer })));
      }
    }
    const { fields: own, scope: optionScope } = compileOptions(data.options ?? [], outer, {
      ...site,
      setting: settingBeforeOptions(data, parent.setting, outer),
    });
    const fields = inheritFields(parent.fields, own);
    for (const { field, message } of mistakesIn(fields, true)) {
      problems.push({ at: site.places.get(field.spec.rules) ?? data.node, message });
    }

    // What the steps use is kept apart from what the options use.
    const scope: Scope = { ...optionScope, used: new Set() };
    const setting = compileEnvironment(data, parent.setting, scope);
    const asking = data.confirm ? [{ confirm: data.confirm, node: { ...data.node, entries: new Map() } }] : [];
    const gate = compileSteps(asking, setting, scope).steps;
    const { steps, captures } = compileSteps(stepsOf(data, problems), setting, scope);
    const cleanup = compileSteps(data.finally ?? [], setting, withCaptures(scope, captures)).steps;
    const used = scope.used.union(optionScope.used);
    const placesRest = used.has("args") && !scope.names.has("args");
    this.#rest.note(parent.path, steps, placesRest);

    const checkNames = new Set(parent.checkNames);
    const checks = data.checks?.map((check) =>
      compileCheck(check, { ...scope, used: checkNames }, setting, site.bareFrame)
    );
    const costs = new Map([...parent.costs].filter(([name]) => inherited.some((field) => field.name === name)));
    for (const { name, value } of data.options ?? []) costs.set(name, costOf(value, scope));

    const actions = actionsIn([...steps, ...cleanup]);
    site.fileActions.push(...actions.filter((action) => action.kind === "write" || action.kind === "copy"));
    for (const name of [...scope.names.keys(), ...used]) this.#names.add(name);

    const usage: Usage = {
      ...usageOf(data, { actions, setting, stepNames: scope.used, checkNames }),
      path: parent.path,
      at: parent.at ?? data.node,
      isGroup: data.commands !== undefined && steps.length === 0,
      fields,
      costs,
    };
    this.#commands.set(parent.path.join(" "), usage);

    const definition: CommandDefinition = {
      ...Object.fromEntries(Object.entries(data).filter(([key]) => key in PLAIN_KEYS)),
      theme: compileTheme(data, site.warnings),
      options: { fields: own },
      checks,
      output: data.output && this.#output(data.output, scope),
      commands: subcommands({ path: parent.path, fields, costs, checkNames, scope, setting }),
      passthrough: placesRest || (mayTakeRest(steps) && "unclaimed"),
      dryRun: true,
      run: gate.length + steps.length + cleanup.length === 0 ? undefined : async (_, context) => {
        const plan = { gate, steps: this.#rest.routed(parent.path, context.rest), cleanup };
        return await (await runner()).runPlan(plan, rooted(context, parent.path));
      },
    };

    return withOptionUse(definition, site.lenient ? USES_EVERYTHING : optionUse(usage, (path) => this.#usageAt(path)));
  }

  #usageAt(path: readonly string[]): Usage {
    // Reading a definition compiles it.
    path.reduce((parent, name) => (parent.commands![name] as Command).definition, this.#rest.root!);

    return this.#commands.get(path.join(" "))!;
  }

  #output({ path, format, firstRun }: NonNullable<CommandData["output"]>, scope: Scope): OutputFile {
    const { bareFrame, folder, problems } = this.#site;
    const template = compileTemplate(path, scope);
    const pathFor = (values: TemplateContext["values"]) => confinedPath(template, { ...bareFrame, values }, folder);
    const fixed = slotsOf(template).every((slot) => slot.uses.length === 0);
    if (firstRun && !fixed) {
      problems.push({ at: path, message: "the path of a firstRun output cannot depend on an option" });
    }
    return { format, firstRun, path: pathFor };
  }
}

import { type Check, type Command, command, type CommandDefinition, type Context } from "../command/command.ts";
import { inheritFields } from "../command/tree.ts";
import type { Scalar } from "../files/document.ts";
import type { Problem } from "../files/source.ts";
import { mistakesIn } from "../options/definition.ts";
import type { Field } from "../options/spec.ts";
import { didYouMean } from "../options/suggest.ts";
import type { OutputFile } from "../wizard/plan.ts";
import type { Checked } from "./checked_cache.ts";
import { compileOptions, type OptionSite } from "./compile_options.ts";
import {
  actionsIn,
  type CallAction,
  calledPath,
  compileSteps,
  type FileAction,
  NO_SETTING,
  type Setting,
  settingOf,
  withCaptures,
} from "./compile_steps.ts";
import { compileTheme } from "./compile_theme.ts";
import { confinedPath } from "./confined_path.ts";
import { type CheckData, COMMAND, type CommandData, PLAIN_KEYS } from "./file_shape.ts";
import { mayTakeRest, RestRouter } from "./rest.ts";
import { compileRunnable } from "./runnable.ts";
import { compileTemplate, meaningOf, type Scope, unknownName } from "./scope.ts";
import { RUN_KEYS, type StepData } from "./step_shape.ts";
import { type Frame, placeOf, render, slotsOf } from "./template.ts";
import { type Use, usesIn, withVars } from "./vars.ts";

/** What the whole file shares while it is compiled. */
export interface Site extends Omit<OptionSite, "setting"> {
  readonly problems: Problem[];
  readonly warnings: Problem[];
  /** Gains what only `self check` shows. */
  readonly advice: Problem[];
  readonly lenient: boolean;
  /** The frame without dotenv variables, for what cannot wait to load them. */
  readonly bareFrame: Frame;
  /** Gains the steps that read template files. */
  readonly fileActions: FileAction[];
}

interface Parent {
  readonly path: readonly string[];
  readonly fields: readonly Field[];
  readonly scope: Scope;
  readonly setting: Setting;
}

export const RESERVED = ["ask", "show", "self"];
const MOST_CALLS_DEEP = 64;
const runner = () => import("./run_steps.ts");

function compileCheck(data: CheckData, scope: Scope, setting: Setting, frame: Frame): Check {
  const own = { ...scope, used: new Set<string>() };
  const runnable = compileRunnable(data.run, own, setting);
  const fix = data.fix &&
    compileSteps([{ run: data.fix, node: { ...data.node, entries: new Map() } }], setting, own).steps;
  const title = data.title && compileTemplate(data.title, { ...own, env: setting.env });
  const needsValues = own.used.size > 0 ||
    setting.cwd.some((folder) => slotsOf(folder).some((slot) => slot.uses.length > 0));
  // Variables that depend on options are not set for a check that runs before the questions.
  const env = setting.env.filter(([, value]) => needsValues || slotsOf(value).every((slot) => slot.uses.length === 0));
  return {
    title: !title ? runnable.written : (values) => render(title, { ...frame, values }),
    hint: data.hint,
    needsValues,
    run: async (_, context) => (await runner()).runCheck(runnable, { ...setting, env }, context, data.timeout),
    fix: fix && {
      title: [data.fix!].flat().map(({ text }) => text.trim()).join(" "),
      run: async (_, context) =>
        (await runner()).runPlan({ steps: fix.map((step) => ({ ...step, setting: { ...setting, env } })) }, context),
    },
  };
}

/** For the commands that give defaults and choices: the folder and variables that need none of the command's options. */
function settingBeforeOptions({ cwd, env, shell }: CommandData, outer: Setting, scope: Scope): Setting {
  const isKnown = (node: Scalar) => {
    const problems: Problem[] = [];
    compileTemplate(node, { ...scope, problems, warnings: [] });
    return problems.length === 0;
  };
  const known = { shell, cwd: cwd && isKnown(cwd) ? cwd : undefined, env: env?.filter(({ value }) => isKnown(value)) };
  return settingOf(known, outer, { ...scope, problems: [], warnings: [] });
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
  readonly #site: Site;
  readonly #calls = new Map<string, CallAction[]>();
  readonly #fields = new Map<string, readonly Field[]>();
  /** The commands that only hold others. */
  readonly #groups = new Set<string>();
  readonly #names = new Set<string>();
  readonly #rest = new RestRouter();
  readonly #variableUses: { use: Use; scope: Scope }[] = [];

  constructor(site: Site) {
    this.#site = site;
  }

  /** The number of commands compiled, the root among them. */
  get count(): number {
    return this.#fields.size;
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
    return { path: [], fields: [], scope, setting: NO_SETTING };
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
    this.#checkCalls();
    // A variable that no command uses has not been looked at yet.
    for (const { use: { node, placeholder }, scope } of this.#variableUses) {
      if (this.#names.has(placeholder.path) || meaningOf(placeholder.path, { ...scope, problems: [], warnings: [] })) {
        continue;
      }
      problems.push(unknownName(placeholder.path, placeOf(node, placeholder), scope, placeholder.written));
    }
    return definition;
  }

  #subcommands({ commands = [] }: CommandData, parent: Parent): Record<string, Command> {
    const { problems } = this.#site;
    const words = new Set(commands.map(({ name }) => name));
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
        if (words.has(alias)) problems.push({ at, message: `the alias "${alias}" is taken` });
        words.add(alias);
      }
      return [name, command(this.#command(value, { ...parent, path }))];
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
    const { fields: own, scope } = compileOptions(data.options ?? [], outer, {
      ...site,
      setting: settingBeforeOptions(data, parent.setting, outer),
    });
    const fields = inheritFields(parent.fields, own);
    for (const { field, message } of mistakesIn(fields, true)) {
      problems.push({ at: site.places.get(field.spec.rules) ?? data.node, message });
    }

    const setting = settingOf(data, parent.setting, scope);
    const asking = data.confirm ? [{ confirm: data.confirm, node: { ...data.node, entries: new Map() } }] : [];
    const gate = compileSteps(asking, setting, scope).steps;
    const { steps, captures } = compileSteps(stepsOf(data, problems), setting, scope);
    const cleanup = compileSteps(data.finally ?? [], setting, withCaptures(scope, captures)).steps;
    const placesRest = scope.used.has("args") && !scope.names.has("args");
    this.#rest.note(parent.path, steps, placesRest);

    const actions = actionsIn([...steps, ...cleanup]);
    site.fileActions.push(...actions.filter((action) => action.kind === "write" || action.kind === "copy"));
    this.#calls.set(parent.path.join(" "), actions.filter((action) => action.kind === "call"));
    this.#fields.set(parent.path.join(" "), fields);
    if (data.commands && steps.length === 0) this.#groups.add(parent.path.join(" "));
    for (const name of [...scope.names.keys(), ...scope.used]) this.#names.add(name);
    return {
      ...Object.fromEntries(Object.entries(data).filter(([key]) => key in PLAIN_KEYS)),
      theme: compileTheme(data, site.warnings),
      options: { fields: own },
      checks: data.checks?.map((check) => compileCheck(check, scope, setting, site.bareFrame)),
      output: data.output && this.#output(data.output, scope),
      commands: subcommands({ path: parent.path, fields, scope, setting }),
      passthrough: placesRest || (mayTakeRest(steps) && "unclaimed"),
      dryRun: true,
      run: gate.length + steps.length + cleanup.length === 0 ? undefined : async (_, context) => {
        const plan = { gate, steps: this.#rest.routed(parent.path, context.rest), cleanup };
        return await (await runner()).runPlan(plan, rooted(context, parent.path));
      },
    };
  }

  #output({ path, format, firstRun }: NonNullable<CommandData["output"]>, scope: Scope): OutputFile {
    const { bareFrame, folder, problems } = this.#site;
    const template = compileTemplate(path, scope);
    const pathFor = (values: Frame["values"]) => confinedPath(template, { ...bareFrame, values }, folder);
    const fixed = slotsOf(template).every((slot) => slot.uses.length === 0);
    if (firstRun && !fixed) {
      problems.push({ at: path, message: "the path of a firstRun output cannot depend on an option" });
    }
    return { format, firstRun, path: pathFor };
  }

  #checkCalls(): void {
    const { problems } = this.#site;
    const done = new Set<string>();
    const follow = (name: string, chain: readonly string[]) => {
      if (done.has(name)) return;
      for (const call of this.#calls.get(name)!) {
        const [target, trail] = [calledPath(call).join(" "), [...chain, name]];
        const fields = this.#fields.get(target)?.map((field) => field.name);
        if (!fields) {
          problems.push({
            at: call.path,
            message: `there is no command "${target}"`,
            hint: didYouMean(target, this.#fields.keys()) ?? "Name it from the top, like db migrate.",
          });
        } else if (trail.includes(target)) {
          problems.push({
            at: call.path,
            message: `the calls make a cycle: ${[...trail.slice(trail.indexOf(target)), target].join(" -> ")}`,
          });
        } else if (this.#groups.has(target)) {
          problems.push({ at: call.path, message: `"${target}" has no steps`, hint: "Name one of its commands." });
        } else if (trail.length > MOST_CALLS_DEEP) {
          problems.push({ at: call.path, message: `calls nest deeper than the limit of ${MOST_CALLS_DEEP}` });
        } else follow(target, trail);
        for (const { name, at } of call.values.filter(({ name }) => fields && !fields.includes(name))) {
          problems.push({
            at,
            message: `the command "${target}" has no option "${name}"`,
            hint: didYouMean(name, fields!),
          });
        }
      }
      done.add(name);
    };
    for (const name of this.#calls.keys()) follow(name, []);
  }
}

// From the data of one command to the library's command. To add a key: give it a shape in COMMAND_KEYS, compile it in a
// part of its own, and put that part into the definition here.
import { attachCallPlan } from "../../command/calls/call_plan.ts";
import { type Command, command, type CommandDefinition } from "../../command/command.ts";
import { attachDotenvRules } from "../../command/config/dotenv_rules.ts";
import { inheritFields } from "../../command/fields.ts";
import { attachOptionUse } from "../../command/option_use.ts";
import type { Scalar } from "../../files/formats/document.ts";
import type { SourceLocation } from "../../files/source.ts";
import { type CommandData, PLAIN_COMMAND_KEYS } from "../schema/command_shape.ts";
import type { FileData } from "../schema/file_shape.ts";
import { keyLocation, pickKeys } from "../schema/shape.ts";
import { declareVars } from "../template/computed/declare.ts";
import type { Scope } from "../template/scope.ts";
import type { CommandInfo } from "./command_index.ts";
import { checkCommandNames } from "./command_names.ts";
import type { Compilation } from "./compilation.ts";
import { type Inherited, nothingInherited } from "./inherited.ts";
import { USES_EVERYTHING } from "./option_use.ts";
import { compileCommandOptions } from "./options/command_options.ts";
import { compileBody, compileHandler, passthroughMode } from "./parts/body.ts";
import { compileCallPlan } from "./parts/call_plan.ts";
import { compileChecks } from "./parts/checks.ts";
import { checkBuiltins, checkDefaultCommand } from "./parts/command_line.ts";
import { compileDotenv, fixedDotenv } from "./parts/dotenv.ts";
import { compileHooks } from "./parts/hooks.ts";
import { compileOutput } from "./parts/output.ts";
import { compileTheme } from "./parts/theme.ts";
import { compileProject } from "./project.ts";
import { describeUsage } from "./usage.ts";

/** A command to compile. */
export interface CommandSource {
  readonly data: CommandData;
  /** From the top of the file. */
  readonly path: readonly string[];
  /** Where its name is written. */
  readonly at?: SourceLocation;
  /** Gives the subcommands, where they do not come from `data.commands`. */
  makeSubcommands?(inherited: Inherited): Record<string, Command>;
}

export function compileCommand(source: CommandSource, parent: Inherited, compilation: Compilation): CommandDefinition {
  const { data, path } = source;
  if (data.project) return mountProject(source, compilation);

  const isTopLevel = path.length === parent.scope.projectPath?.length;

  checkBuiltins(data, compilation.problems);
  // A file whose subcommands are deferred has passed its checks before.
  if (!source.makeSubcommands) checkDefaultCommand(data, compilation.problems);

  // Each part may name what the parts before it have declared.
  const inheritedScope = { ...enterScope(parent), findParent: createParentFinder(source, isTopLevel) };
  const { scope: outerScope, setEnvironment } = declareVars(data, inheritedScope, parent.environment);
  const options = compileCommandOptions(data, parent, outerScope, compilation);
  const body = compileBody({ data, path }, parent.environment, options.scope, compilation);
  const { scope, environment } = body;
  setEnvironment(environment);

  const { fields, costs } = options;
  const dotenv = compileDotenv(
    { data, isTopLevel, costs, scope: options.scope },
    parent.dotenv,
    compilation.baseContext,
  );
  const { hooks, calls: hookCalls, names: hookNames } = compileHooks({ data, path }, body, compilation);
  const neededNames = new Set([...parent.checkNames, ...hookNames]);
  const { checks, checkNames } = compileChecks(data, neededNames, body, compilation.baseContext, dotenv.names);

  const hasSubcommands = data.commands !== undefined || source.makeSubcommands !== undefined;
  const info: CommandInfo = {
    ...describeUsage(data, { body, checkNames, hasSubcommands, hookCalls }),
    data,
    body,
    path,
    at: source.at ?? data.node,
    fields,
    costs,
    passthroughAt: data.passthrough && keyLocation(data.node, "passthrough"),
    varsScope: data.vars ? outerScope : undefined,
  };
  compilation.commands.add(info);

  const builtins = { ...parent.builtins, ...data.builtins };
  const inherited = { fields, costs, checkNames, dotenv, scope, environment, builtins };

  const definition: CommandDefinition = {
    ...pickKeys(data, PLAIN_COMMAND_KEYS),
    theme: compileTheme(data, compilation.warnings),
    options: { fields: options.ownFields },
    checks,
    output: data.output && compileOutput(data.output, scope, compilation.baseContext),
    commands: compileSubcommands(source, inherited, compilation),
    passthrough: data.passthrough ?? passthroughMode(body),
    dryRun: true,
    ...hooks,
    run: compileHandler(body, path, compilation),
  };

  const optionUse = compilation.isGrimoire ? USES_EVERYTHING : compilation.optionAnalysis.of(info);
  const analysed = attachOptionUse(attachDotenvRules(definition, dotenv), optionUse);
  return attachCallPlan(analysed, compileCallPlan(body, path));
}

/** Adds the settings that only the root of a program has. */
export function finishRoot(root: CommandDefinition, file: FileData, compilation: Compilation): CommandDefinition {
  compilation.commands.root = root;

  return {
    ...root,
    name: file.name,
    version: file.version,
    envPrefix: file.envPrefix,
    wording: file.wording,
    dotenv: fixedDotenv(file.dotenv),
    folder: compilation.folder,
    config: file.config ?? !compilation.isGrimoire,
  };
}

function mountProject({ data, path, at }: CommandSource, outer: Compilation): CommandDefinition {
  return compileProject(data, outer, (file, compilation) => {
    const inherited = nothingInherited(file.commands ?? [], compilation, path);

    return compileCommand({ data: file, path, at }, inherited, compilation);
  });
}

/** For `./NAME`. The top of a file has no siblings in that file, so there it names a subcommand, also when included. */
function createParentFinder({ data, path, at }: CommandSource, isTopLevel: boolean): Scope["findParent"] {
  if (isTopLevel) return () => path;

  return (name: string, call: Scalar) => {
    const isTopOfFile = at !== undefined && at.source.path !== call.source.path;
    const isSubcommand = data.commands?.some((subcommand) => subcommand.name === name);

    return isTopOfFile && isSubcommand ? path : path.slice(0, -1);
  };
}

/** What a command's templates can name before its own options are declared: what it inherits. */
function enterScope(parent: Inherited): Scope {
  const inheritedFields = inheritFields(parent.fields, []);

  return {
    ...parent.scope,
    names: new Map(inheritedFields.map((field) => [field.name, field])),
    used: new Set(),
  };
}

function compileSubcommands(
  parent: CommandSource,
  inherited: Inherited,
  compilation: Compilation,
): Record<string, Command> | undefined {
  if (parent.makeSubcommands) return parent.makeSubcommands(inherited);

  const { commands } = parent.data;
  if (!commands) return undefined;

  checkCommandNames(commands, compilation.problems);

  const entries = commands.map(({ name, at, value: data }) => {
    const definition = compileCommand({ data, path: [...parent.path, name], at }, inherited, compilation);
    return [name, command(definition)];
  });
  return Object.fromEntries(entries);
}

// From the data of a whole file to the library's root command.
import type { Command, CommandDefinition } from "../../command/command.ts";
import type { CommandSummary } from "../../command/tree.ts";
import type { Node } from "../../files/formats/document.ts";
import type { SourceLocation } from "../../files/source.ts";
import { findAmbiguousCalls } from "../lint/ambiguous_calls.ts";
import { findIdlePassthroughs, findRefusedArgs } from "../lint/passthrough.ts";
import { findIdleTracking } from "../lint/tracking.ts";
import { commandShape } from "../schema/command_shape.ts";
import type { FileData } from "../schema/file_shape.ts";
import { bindName } from "../template/compile.ts";
import { unknownNameProblem } from "../template/name_problems.ts";
import { hasChain, locatePlaceholder } from "../template/scan.ts";
import type { Scope } from "../template/scope.ts";
import { listReferences } from "../template/vars.ts";
import { findBadCalls } from "./calls.ts";
import { checkReservedNames } from "./command_names.ts";
import type { Compilation } from "./compilation.ts";
import { compileCommand } from "./compile_command.ts";
import { type Inherited, nothingInherited } from "./inherited.ts";
import { checkConfigOption } from "./parts/command_line.ts";
import { fixedDotenv } from "./parts/dotenv.ts";

/** A top-level command that is known to have no mistake, and need not be read until it is used. */
export interface DeferredCommand {
  readonly name: string;
  /** Where its name is written. */
  readonly at: SourceLocation;
  /** Enough to list it. */
  readonly summary: CommandSummary;
  readNode(): Node;
}

/** Compiles every command, and then checks what can only be checked across commands. */
export function compileFile(file: FileData, compilation: Compilation): CommandDefinition {
  const { commands, problems, warnings } = compilation;
  checkReservedNames(file.commands ?? [], problems);
  checkConfigOption(file, problems);

  const root = compileCommand(
    { data: file, path: [] },
    nothingInherited(file.commands ?? [], compilation),
    compilation,
  );

  problems.push(...findBadCalls(commands));
  warnings.push(...findAmbiguousCalls(commands));
  // This follows calls, so it needs them to be sound.
  if (problems.length === 0) warnings.push(...findIdleTracking(commands));
  for (const { varsScope } of commands.all()) {
    if (varsScope) checkVars(varsScope, compilation);
  }

  const definition = finishRoot(root, file, compilation);

  // This follows calls, which is safe only once they are known to exist and to make no cycle.
  if (problems.length === 0) problems.push(...findIdlePassthroughs(compilation), ...findRefusedArgs(compilation));

  return definition;
}

/** Compiles the top of a file that has passed its checks before. Each command is compiled when it is first used. */
export function compileCheckedFile(
  file: FileData,
  commands: readonly DeferredCommand[],
  compilation: Compilation,
): CommandDefinition {
  function makeSubcommands(inherited: Inherited): Record<string, Command> {
    return Object.fromEntries(commands.map((deferred) => [deferred.name, defer(deferred, inherited, compilation)]));
  }

  const inherited = nothingInherited(commands, compilation);
  const root = compileCommand({ data: file, path: [], makeSubcommands }, inherited, compilation);

  return finishRoot(root, file, compilation);
}

function defer(
  { name, at, summary, readNode }: DeferredCommand,
  inherited: Inherited,
  compilation: Compilation,
): Command & { readonly summary: CommandSummary } {
  let definition: CommandDefinition | undefined;

  return {
    summary,
    get definition() {
      if (!definition) {
        const data = commandShape.read(readNode(), compilation.problems)!;
        definition = compileCommand({ data, path: [name], at }, inherited, compilation);
      }

      return definition;
    },
  };
}

/** Adds the settings that only the root of a program has. */
function finishRoot(root: CommandDefinition, file: FileData, compilation: Compilation): CommandDefinition {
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

/** A variable is compiled where it is used, so an unknown name in one that no command uses has not been seen yet. */
function checkVars(scope: Scope, { templateNames, problems }: Compilation): void {
  // This scope lacks the options that a variable may name, so what binding finds in it is not reported.
  const silentScope = { ...scope, problems: [], warnings: [], advice: [], assets: undefined };

  for (const { node, placeholder } of [...scope.vars.values()].flatMap(listReferences)) {
    const { path, written } = placeholder;
    const mayBePlain = hasChain(placeholder) && !path.startsWith("vars.");
    if (mayBePlain || templateNames.has(path) || bindName(path, silentScope)) continue;

    problems.push(unknownNameProblem(path, locatePlaceholder(node, placeholder), scope, written));
  }
}

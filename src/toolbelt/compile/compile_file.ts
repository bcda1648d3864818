// From the data of a whole file to the library's root command.
import type { CommandDefinition } from "../../command/command.ts";
import { findAmbiguousCalls } from "../lint/ambiguous_calls.ts";
import { findIdlePassthroughs, findRefusedArgs } from "../lint/passthrough.ts";
import { findIdleTracking } from "../lint/tracking.ts";
import type { FileData } from "../schema/file_shape.ts";
import { bindName } from "../template/compile.ts";
import { unknownNameProblem } from "../template/name_problems.ts";
import { hasChain, locatePlaceholder } from "../template/scan.ts";
import type { Scope } from "../template/scope.ts";
import { listReferences } from "../template/vars.ts";
import { findBadCalls } from "./calls.ts";
import { checkReservedNames } from "./command_names.ts";
import type { Compilation } from "./compilation.ts";
import { compileCommand, finishRoot } from "./compile_command.ts";
import { nothingInherited } from "./inherited.ts";
import { checkConfigOption } from "./parts/command_line.ts";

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

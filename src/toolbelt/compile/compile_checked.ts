// From the data of a file that has passed its checks before to the library's root command.
import type { Command, CommandDefinition } from "../../command/command.ts";
import type { CommandSummary } from "../../command/tree.ts";
import type { Node } from "../../files/formats/document.ts";
import type { SourceLocation } from "../../files/source.ts";
import { commandShape } from "../schema/command_shape.ts";
import type { FileData } from "../schema/file_shape.ts";
import type { Compilation } from "./compilation.ts";
import { compileCommand, finishRoot } from "./compile_command.ts";
import { type Inherited, nothingInherited } from "./inherited.ts";

/** A top-level command that is known to have no mistake, and need not be read until it is used. */
export interface DeferredCommand {
  readonly name: string;
  /** Where its name is written. */
  readonly at: SourceLocation;
  /** Enough to list it. */
  readonly summary: CommandSummary;
  readNode(): Node;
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

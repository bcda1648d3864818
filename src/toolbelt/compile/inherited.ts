import type { Scope } from "../template/scope.ts";
import type { Compilation } from "./compilation.ts";
import { EMPTY_ENVIRONMENT } from "./compile_steps.ts";
import type { InheritedOptions } from "./options/command_options.ts";
import { type CompiledDotenv, NO_DOTENV } from "./parts/dotenv.ts";

/** What a command passes down to its subcommands. */
export interface Inherited extends InheritedOptions {
  readonly scope: Scope;
  /** The options that the checks and hooks above use. */
  readonly checkNames: ReadonlySet<string>;
  readonly dotenv: CompiledDotenv;
}

/** What the top of a file starts from. `projectPath` is where the file is mounted, if it is a project. */
export function nothingInherited(
  topCommands: readonly { readonly name: string }[],
  { problems, warnings, advice, assets, isGrimoire }: Compilation,
  projectPath: readonly string[] = [],
): Inherited {
  const topNames = new Set(topCommands.map(({ name }) => name));

  return {
    fields: [],
    costs: new Map(),
    checkNames: new Set(),
    dotenv: NO_DOTENV,
    environment: EMPTY_ENVIRONMENT,
    scope: {
      names: new Map(),
      vars: new Map(),
      used: new Set(),
      topNames,
      projectPath,
      problems,
      warnings,
      advice,
      assets,
      lenient: isGrimoire,
    },
  };
}

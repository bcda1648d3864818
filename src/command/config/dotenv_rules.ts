// The dotenv files of a single command, whose names may depend on its values. command_dotenv.ts reads them.
import type { ResolvedField } from "../../resolve/history.ts";
import type { CallSettings, CommandDefinition } from "../command.ts";

/** What is known when the name of a dotenv file is worked out. */
export interface DotenvInputs {
  /** The options that have had their turn. */
  readonly history: readonly ResolvedField[];
  /** The variables of the files before this one. */
  readonly dotenv: Readonly<Record<string, string>>;
  readonly callSettings?: CallSettings;
}

/** One `dotenv` key. */
export interface DotenvLayer {
  /** Each gives a full path, or undefined while something in the name has no value. A later file wins. */
  readonly files: readonly ((inputs: DotenvInputs) => string | undefined)[];
  /** Whether steps get its variables. */
  readonly isExported: boolean;
  /** It stands at the top of a toolbelt. Each command there reads it for itself, so no caller hands it on. */
  readonly isTopLevel: boolean;
}

export interface DotenvRules {
  /** Those of the commands above, and then the command's own. */
  readonly layers: readonly DotenvLayer[];
  /** The options to resolve before the others, so that those can get values from the files. */
  readonly firstOptions: ReadonlySet<string>;
}

const DOTENV_RULES = Symbol.for("@toolbelt/dotenv-rules/1");

type DefinitionWithRules = CommandDefinition & { readonly [DOTENV_RULES]?: DotenvRules };

export function attachDotenvRules(definition: CommandDefinition, rules: DotenvRules): DefinitionWithRules {
  return rules.layers.length > 0 ? { ...definition, [DOTENV_RULES]: rules } : definition;
}

export function getDotenvRules(definition: DefinitionWithRules): DotenvRules | undefined {
  return definition[DOTENV_RULES];
}

import type { Scalar } from "../../files/formats/document.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import type { Field, Spec } from "../../options/spec.ts";
import type { EnvEntry } from "../run/environment.ts";
import type { Binding, Slot, Template } from "./template.ts";
import type { Vars } from "./vars.ts";

/** Compiles a computed variable for one place that uses it. Gives undefined after reporting a mistake. */
export type ComputedVariable = (scope: Scope, optional: boolean) => Binding | undefined;

/** The file that a variable reads. `base` is the folder of the file that names it. */
interface VariableFile {
  readonly path: Template;
  readonly base?: string;
  readonly at: SourceLocation;
}

/** What a name in a template can mean at some point of a file, and where the compiler's findings go. */
export interface Scope {
  /** Options, and with no field, captures and loop items. */
  readonly names: ReadonlyMap<string, Field | undefined>;
  readonly vars: Vars;
  /** Those of `vars` that have the key `run`, `file` or `if`. */
  readonly computed?: ReadonlyMap<string, ComputedVariable>;
  /** The `env` entries in force, from the outside in. */
  readonly env?: readonly EnvEntry[];
  /** The names that the conditions round this point test. */
  readonly tested?: readonly string[];
  /** The names that the script being compiled tests by itself, and so may find empty. */
  readonly testedByScript?: ReadonlySet<string>;
  /** For steps in code: the options as declared, since `names` knows only their present values. */
  readonly declared?: ReadonlyMap<string, Spec>;
  /** The path of the command that holds the one which `./NAME` names. `name` is the first word after the slash. */
  readonly findParent?: (name: string, call: Scalar) => readonly string[];
  /** Where the project is mounted from whose top calls are named. It is empty outside a project. */
  readonly projectPath?: readonly string[];
  /** The names of the top-level commands. One may itself begin with `./`. */
  readonly topNames?: ReadonlySet<string>;
  /** The steps here are a command's `deps`. */
  readonly isDeps?: boolean;
  /** Grimoire's rules: an unknown name is plain text, and a list is one argument. */
  readonly lenient?: boolean;

  /** Collects the mistakes that keep the file from loading. */
  readonly problems: Problem[];
  /** Collects what loads but cannot take effect. */
  readonly warnings: Problem[];
  /** Collects what works, but is risky. Only `self check` shows it. */
  readonly advice?: Problem[];
  /** Collects each name that is used. */
  readonly used: Set<string>;
  /** Collects each slot that is compiled, and each name that a condition tests. */
  readonly slots?: Slot[];
  /** Collects the files that variables read. */
  readonly assets?: VariableFile[];
}

/** A copy of a scope that knows one more name. */
export function extendScope(scope: Scope, name: string, field?: Field): Scope {
  return { ...scope, names: new Map(scope.names).set(name, field) };
}

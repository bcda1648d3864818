// What every importer gives, and the helpers that they share.
import type { Project } from "./project.ts";

/** An option, with the keys that it has in a toolbelt file. */
export interface ImportedOption {
  readonly type?: "boolean" | "list";
  readonly choices?: readonly string[];
  readonly positional?: true;
  readonly required?: true;
  readonly default?: string;
  readonly needs?: string;
  readonly min?: number;
  readonly pattern?: string;
  readonly long?: string | false;
  readonly short?: string;
  readonly env?: string;
  readonly description?: string;
}

/** A command that calls a recipe of another tool. The recipe is not copied, so it keeps its settings and hooks. */
export interface ImportedCommand {
  readonly name: string;
  readonly description?: string;
  readonly group?: string;
  readonly aliases?: readonly string[];
  readonly options?: ReadonlyMap<string, ImportedOption>;
  /** A program and its arguments, as templates. Left out for a command that only holds others. */
  readonly run?: readonly string[];
  /** Whether the arguments that it does not declare go on to the program. */
  readonly takesRest?: boolean;
  readonly commands?: readonly ImportedCommand[];
}

/** The commands that come from one file and those that it includes. */
export interface ImportedFile {
  readonly file: string;
  /** What the tool calls a command, in the singular. It also ends a name that is taken, as in `show-script`. */
  readonly noun: string;
  readonly commands: readonly ImportedCommand[];
}

/** Reads the files of one tool, and runs nothing. It tells the project of whatever it leaves out. */
export type Importer = (project: Project) => ImportedFile[] | Promise<ImportedFile[]>;

/** Text as a template that gives just that text. */
export function literal(text: string): string {
  return text.replaceAll("{{", "\\{{");
}

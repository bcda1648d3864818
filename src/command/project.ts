// A project is a toolbelt below another. It inherits nothing, and has its own name, variables and settings files.
import type { CommandDefinition } from "./command.ts";

/** The settings that otherwise only the root of a program has. */
export type ProjectSettings = Pick<CommandDefinition, "version" | "envPrefix" | "config" | "dotenv" | "folder"> & {
  readonly name: string;
};

const PROJECT: unique symbol = Symbol.for("@toolbelt/project/1");

type ProjectRoot = CommandDefinition & { readonly [PROJECT]?: ProjectSettings };

export function attachProject(definition: CommandDefinition, settings: ProjectSettings): ProjectRoot {
  return { ...definition, [PROJECT]: settings };
}

/** Gives undefined for a command that is not the top of a project. */
export function getProject(definition: ProjectRoot): ProjectSettings | undefined {
  return definition[PROJECT];
}

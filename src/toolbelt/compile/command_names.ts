// The names and aliases that a command may have.
import type { Problem } from "../../files/source.ts";
import type { CommandData } from "../schema/command_shape.ts";
import type { Named } from "../schema/shape.ts";

/** The names of belt's own commands. Below the top of a file they are free. */
export const RESERVED_COMMAND_NAMES = ["ask", "show", "self"];

/** One word that does not look like a flag. */
const COMMAND_NAME = /^[^\s-]\S*$/;

/** Takes the commands at the top of a file. */
export function checkReservedNames(commands: readonly Named<CommandData>[], problems: Problem[]): void {
  for (const { name, at, value } of commands) {
    const words = [name, ...value.aliases ?? []];
    const reserved = words.find((word) => RESERVED_COMMAND_NAMES.includes(word));
    if (!reserved) continue;

    problems.push({
      at,
      message: `"${reserved}" is reserved for belt's own commands`,
      hint: `Rename it. Only ${RESERVED_COMMAND_NAMES.join(", ")} are reserved, and only at the top.`,
    });
  }
}

/** Takes the subcommands of one command. */
export function checkCommandNames(commands: readonly Named<CommandData>[], problems: Problem[]): void {
  const commandByWord = new Map(commands.map(({ name }) => [name, name]));

  for (const { name, at, value } of commands) {
    if (!COMMAND_NAME.test(name)) {
      problems.push({ at, message: `"${name}" cannot name a command`, hint: "Use one word. Nest commands for more." });
    }

    for (const alias of value.aliases ?? []) {
      const owner = commandByWord.get(alias);
      if (owner === undefined) commandByWord.set(alias, name);
      else problems.push({ at, message: `the alias "${alias}" is taken: "${name}" has it, and it runs "${owner}"` });
    }
  }
}

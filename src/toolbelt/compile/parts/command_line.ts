// Mistakes in the keys that shape a command's command line: `defaultCommand`, `builtins` and the option of `config`.
import { findBuiltinErrors } from "../../../command/builtins/check_settings.ts";
import { didYouMean } from "../../../core/suggest.ts";
import type { Problem } from "../../../files/source.ts";
import type { CommandData } from "../../schema/command_shape.ts";
import type { FileData } from "../../schema/file_shape.ts";
import { keyLocation } from "../../schema/shape.ts";

export function checkDefaultCommand(data: CommandData, problems: Problem[]): void {
  const { defaultCommand, commands = [] } = data;
  if (defaultCommand === undefined) return;

  const at = keyLocation(data.node, "defaultCommand");
  const names = commands.flatMap(({ name, value }) => [name, ...value.aliases ?? []]);
  if (!names.includes(defaultCommand)) {
    const hint = didYouMean(defaultCommand, names) ?? "Name one of this command's own commands.";
    problems.push({ at, message: `there is no subcommand "${defaultCommand}"`, hint });
  }

  if (data.run || data.steps || data.deps) {
    const message = "a command with defaultCommand cannot have run, steps or deps";
    problems.push({ at, message, hint: "Move them into a subcommand." });
  }
}

export function checkBuiltins({ builtins, node }: CommandData, problems: Problem[]): void {
  if (!builtins) return;

  for (const message of findBuiltinErrors(builtins)) problems.push({ at: keyLocation(node, "builtins"), message });
}

export function checkConfigOption({ config, options = [], node }: FileData, problems: Problem[]): void {
  if (typeof config !== "object" || config.option === undefined) return;

  const names = options.map(({ name }) => name);
  if (names.includes(config.option)) return;

  const hint = didYouMean(config.option, names) ?? "Declare it under options, at the top of the file.";
  problems.push({ at: keyLocation(node, "config"), message: `there is no option "${config.option}"`, hint });
}

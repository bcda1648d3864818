// Which files `self config` works on. A program's option that names a config file holds here too.
import { longFlag } from "../../../options/names.ts";
import { option, type Options } from "../../../options/option.ts";
import type { Host } from "../../../platform/host.ts";
import type { SourceInputs } from "../../../resolve/sources/source.ts";
import type { Context } from "../../command.ts";
import { findConfigOption } from "../../config/own_config.ts";
import { type CommandNode, type Program, rootNode } from "../../tree.ts";

export interface ConfigScope {
  readonly host: Host;
  readonly program: Program;
  readonly root: CommandNode;
  /** The flag that names a config file, as if it were given to `root`. */
  readonly inputs: Partial<SourceInputs>;
}

/** The flag that names a config file, if the program has one. */
export function configFileOptions(program: Program): Options {
  const field = findConfigOption(program);
  if (!field) return {};

  const flags = { long: longFlag(field), short: field.spec.short };
  return { configFile: option.text({ ...flags, description: "A file to use as the project's config file" }) };
}

export function openScope(program: Program, { host, values }: Context): ConfigScope {
  const root = rootNode(program);
  const field = findConfigOption(program, root);
  if (!field || values.configFile === undefined) return { host, program, root, inputs: {} };

  const flags = new Map([[field, { raw: values.configFile, from: `--${longFlag(field)}` }]]);
  return { host, program, root, inputs: { flags } };
}

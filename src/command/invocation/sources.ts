import { openSources, type ValueSource } from "../../resolve/sources/mod.ts";
import { envPrefix, ownSubcommands, pathInProject } from "../tree.ts";
import type { Invocation, RunState } from "./run_state.ts";

/** Every source of a command's values, strongest first. Their order is that of the table in resolve/sources/mod.ts. */
export async function openCommandSources(
  { host, program, files }: Pick<RunState, "host" | "program" | "files">,
  { node, inputs, callerSources = [] }: Invocation,
): Promise<ValueSource[]> {
  const sources = await openSources({
    ...inputs,
    ...files,
    host,
    fields: node.fields,
    envPrefix: envPrefix(program, node),
    commandPath: pathInProject(node),
    sectionNames: node.lineage.map((definition) => Object.keys(ownSubcommands(definition))),
  });

  return [...callerSources, ...sources];
}

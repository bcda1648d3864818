// How a handler prints its own command's help.
import { DefinitionError } from "../../core/errors.ts";
import type { Writer } from "../../platform/host.ts";
import type { Context } from "../command.ts";

/** The key under which a context renders its help. It is registered, for a toolbelt.ts with its own library. */
export const RENDER_HELP: unique symbol = Symbol.for("@toolbelt/render-help/1");

type ContextWithHelp = Context & { readonly [RENDER_HELP]?: (stream: Writer) => Promise<string> };

/**
 * Prints what `--help` would for the command that is running, on stdout unless `stream` says otherwise.
 *
 * @example
 * ```ts
 * import { command, printHelp, run } from "@toolbelt/belt";
 *
 * await run(command({ name: "app", run: (_values, context) => printHelp(context) }), { args: [] });
 * ```
 */
export async function printHelp(
  context: Context,
  options: { readonly stream?: "stdout" | "stderr" } = {},
): Promise<void> {
  const render = (context as ContextWithHelp | undefined)?.[RENDER_HELP];
  if (!render) throw new DefinitionError("printHelp() takes the context that a handler gets");

  const stream = context.host[options.stream ?? "stdout"];
  stream.write(await render(stream));
}

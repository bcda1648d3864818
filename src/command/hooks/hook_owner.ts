// A hook gets the context of the command that runs. One from a file must also know where its own command is mounted.
import type { Context } from "../command.ts";

const HOOK_OWNER = Symbol.for("@toolbelt/hook-owner/1");

type HookContext = Context & { readonly [HOOK_OWNER]?: readonly string[] };

export function setHookOwner(context: Context, path: readonly string[]): HookContext {
  return Object.assign(context, { [HOOK_OWNER]: path });
}

/** The path of the command that declares the running hook. Outside a hook, it is that of the running command. */
export function getHookOwner(context: HookContext): readonly string[] {
  return context[HOOK_OWNER] ?? context.path;
}

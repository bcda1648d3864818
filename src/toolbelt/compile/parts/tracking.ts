// A command's `sources`, `outputs` and `watch: true`. They take effect in `up_to_date/`.
import type { Scalar } from "../../../files/formats/document.ts";
import { warnIfUnexpanded } from "../../lint/unexpanded.ts";
import type { CommandData } from "../../schema/command_shape.ts";
import { compileTemplate } from "../../template/compile.ts";
import type { Scope } from "../../template/scope.ts";
import type { Template } from "../../template/template.ts";

export interface Tracking {
  readonly sources: readonly Template[];
  readonly outputs: readonly Template[];
  /** It runs again when its sources or those of its deps change. */
  readonly watches: boolean;
}

/** The value of a `watch` that is `true` or `false`, and not globs. */
export function readWatchSwitch({ watch }: Pick<CommandData, "watch">): boolean | undefined {
  const word = watch?.length === 1 ? watch[0].toLowerCase() : undefined;
  if (word === "true") return true;

  return word === "false" ? false : undefined;
}

/** Whether the command is skipped while it is up to date. */
export function isTracked({ sources, outputs }: Tracking): boolean {
  return sources.length + outputs.length > 0;
}

export function compileTracking(data: CommandData, scope: Scope): Tracking {
  function compileGlobs(key: "sources" | "outputs", globs: readonly Scalar[] = []): Template[] {
    for (const glob of globs) warnIfUnexpanded(glob, key, scope);

    return globs.map((glob) => compileTemplate(glob, scope));
  }

  return {
    sources: compileGlobs("sources", data.sources),
    outputs: compileGlobs("outputs", data.outputs),
    watches: readWatchSwitch(data) ?? false,
  };
}

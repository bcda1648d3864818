import { UsageError } from "../../core/errors.ts";
import { homeFolder, isAbsolute, isInside, resolvePath } from "../../files/paths.ts";
import { flatten, render, type Template, type TemplateContext } from "./template.ts";

/** Fills in a path, with `~` as the home folder where the author wrote it. */
export function renderPath(template: Template, frame: TemplateContext, from: string): string {
  const [first] = flatten(template);
  const home = typeof first === "string" && /^~($|\/)/.test(first) ? homeFolder(frame.host) : undefined;
  const text = render(template, frame);
  return resolvePath(from, home ? home + text.slice(1) : text);
}

/** A path that a person gave is relative to where they stand, and must still be right in another folder. */
export function fullPath(given: unknown, { host }: Pick<TemplateContext, "host">): unknown {
  if (typeof given !== "string" || given === "" || given === "-" || isAbsolute(given)) return given;
  return resolvePath(host.cwd(), given);
}

/** A path to write to. A value may name something under the folder that the author wrote, but not lead out of it. */
export function confinedPath(template: Template, frame: TemplateContext, from: string): string {
  const parts = flatten(template);
  const path = renderPath(parts, frame, from);
  const index = parts.findIndex((part) =>
    typeof part !== "string" && !part.isPath && !part.isShellSafe && part.filter !== "raw"
  );
  if (index < 0) return path;
  const folder = resolvePath(renderPath([...parts.slice(0, index), "x"], frame, from), "..");
  if (isInside(folder, path)) return path;
  throw new UsageError(`${path} is outside ${folder}, so nothing is written`, {
    hint: "Give a value without .. or a leading /. To allow any place, the option needs the type path.",
  });
}

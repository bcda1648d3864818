// Templates that name files and folders.
import { UsageError } from "../../core/errors.ts";
import { expandHome, startsWithHome } from "../../core/home.ts";
import { dirname, isAbsolute, isInside, resolvePath } from "../../files/paths.ts";
import { homeFolder } from "../../files/user_folders.ts";
import type { Field } from "../../options/spec.ts";
import { typeDefinition } from "../../options/types/mod.ts";
import type { TemplateContext } from "./context.ts";
import { isRaw } from "./filters.ts";
import { type Binding, flatten, listSlots, render, type Slot, type Template } from "./template.ts";

/** Fills in a path that is relative to `base`. A `~` is the home folder only where the author wrote it. */
export function renderPath(template: Template, context: TemplateContext, base: string): string {
  const parts = [...flatten(template)];

  const [first] = parts;
  if (typeof first === "string" && startsWithHome(first)) parts[0] = expandHome(first, homeFolder(context.host));

  return resolvePath(base, render(parts, context));
}

/** A path that the user gave is relative to the working folder, and must still be right in another folder. */
export function toAbsolutePath(value: unknown, { host }: Pick<TemplateContext, "host">): unknown {
  if (typeof value !== "string") return value;

  const namesNoFile = value === "" || value === "-";
  if (namesNoFile || isAbsolute(value)) return value;

  return resolvePath(host.cwd(), value);
}

/** Makes the paths that were given right for a command that runs elsewhere. A default needs no change. */
export function withFullPaths(context: TemplateContext, fields: readonly Field[]): TemplateContext {
  const values = { ...context.values };
  for (const { name, spec } of fields) {
    const isGivenPath = typeDefinition(spec).valueKind === "path" && values[name] !== spec.default;
    if (isGivenPath) values[name] = toAbsolutePath(values[name], context);
  }

  return { ...context, values, hasPathsAsGiven: false };
}

/** Whether a slot is trusted to lead out of the folder that is written before it. */
export function mayNameAnyPath(slot: Binding | Slot): boolean {
  if (slot.isPath || slot.isShellSafe) return true;

  return "filters" in slot && isRaw(slot);
}

/** Like `mayNameAnyPath`, but also for a text variable of which every slot is trusted. */
export function isTrustedPath(binding: Binding): boolean {
  if (!binding.parts) return mayNameAnyPath(binding);

  return listSlots(binding.parts).every(isTrustedPath);
}

/** Fills in a path to write to. A value may name something under the folder that the author wrote, but not leave it. */
export function renderConfinedPath(template: Template, context: TemplateContext, base: string): string {
  const parts = flatten(template);
  const path = renderPath(parts, context, base);

  const firstUntrusted = parts.findIndex((part) => typeof part !== "string" && !mayNameAnyPath(part));
  if (firstUntrusted < 0) return path;

  // A plain file name in place of the value shows which folder the author meant.
  const sample = renderPath([...parts.slice(0, firstUntrusted), "x"], context, base);
  const folder = dirname(sample);
  if (isInside(folder, path)) return path;

  throw new UsageError(`${path} is outside ${folder}, so nothing is written`, {
    hint: "Give a value without .. or a leading /. To allow any place, the option needs the type path.",
  });
}

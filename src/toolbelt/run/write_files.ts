import type { Context } from "../../command/command.ts";
import { FailedError, isFailure, UsageError } from "../../core/errors.ts";
import { dirname, displayPath, isInside, pathKind, resolvePath, upwardFrom } from "../../files/paths.ts";
import { removeIfThere, writeAtomic } from "../../files/write.ts";
import { listed } from "../../options/choices.ts";
import { redactorOf } from "../../output/redaction.ts";
import { systemReason } from "../../platform/error_text.ts";
import type { FileAction } from "../compile/compile_steps.ts";
import { confinedPath, renderPath } from "../template/confined_path.ts";
import { render, type TemplateContext } from "../template/template.ts";
import { readTemplateFiles, type TemplateFile } from "./template_files.ts";

/** Where a path really is, following the links in the part of it that exists. */
function realPath(frame: TemplateContext, path: string): string {
  const existing = [...upwardFrom(path)].find((folder) => pathKind(frame.host, folder) !== "missing")!;
  return resolvePath(Deno.realPathSync(existing), `.${path.slice(existing.replace(/\/$/, "").length)}`);
}

function holds(path: string, bytes: Uint8Array): boolean {
  const present = Deno.readFileSync(path);
  return present.length === bytes.length && present.every((byte, index) => byte === bytes[index]);
}

async function mayOverwrite(context: Context, paths: readonly string[]): Promise<void> {
  const names = listed(paths.map((path) => displayPath(context.host, path)), 5);
  const refusal = new FailedError(`Nothing was written, because this exists already: ${names}`, {
    hint: "Remove it, pass --yes, or set overwrite: true on the step.",
  });
  const agreed = await context.confirm(`Overwrite ${names}?`).catch((error) =>
    error?.name === "UsageError" ? false : Promise.reject(error)
  );
  if (!agreed) throw refusal;
}

/** Carries out a `write` or a `copy`. Everything is filled in and checked before the first byte is written. */
export async function writeFiles(
  action: FileAction,
  frame: TemplateContext,
  folder: string,
  context: Context,
): Promise<void> {
  const { host } = frame;
  const target = confinedPath(action.path, frame, folder);
  const templates: TemplateFile[] = action.from
    ? await readTemplateFiles(host, action, renderPath(action.from.path, frame, action.from.base ?? frame.folder))
    : [{
      name: [],
      content: "content" in action ? action.content : [],
      mode: "mode" in action ? action.mode : undefined,
    }];
  const files = templates.map(({ name, content, mode }) => {
    const path = resolvePath(target, `./${render(name, frame)}`);
    if (action.kind === "copy" && !isInside(realPath(frame, target), realPath(frame, path))) {
      throw new UsageError(`${path} is outside ${target}, so nothing is written`, {
        hint: "Check for .. in a value, or a link in the target.",
      });
    }
    if (!content || content instanceof Uint8Array) return { path, bytes: content, mode };
    const text = render(content, frame);
    const secret = redactorOf(host).spellings.some((spelling) => text.includes(spelling));
    const bytes = new TextEncoder().encode(text);
    // A file with a secret in it is private, unless the step names a mode.
    const keepsMode = !secret || (action.kind === "write" && mode !== undefined);
    return { path, bytes, mode: keepsMode ? mode : (mode ?? 0o600) & 0o700 };
  });
  const blocked = files.find(({ path, bytes }) => pathKind(host, path) === (bytes ? "folder" : "file"));
  if (blocked) {
    throw new FailedError(
      `Nothing was written, because a ${blocked.bytes ? "folder" : "file"} is in the way at ${
        displayPath(host, blocked.path)
      }`,
    );
  }
  const due = files.filter(({ path, bytes }) => pathKind(host, path) === "missing" || (bytes && !holds(path, bytes)));
  const present = due.filter(({ path }) => pathKind(host, path) !== "missing").map(({ path }) => path);
  if (present.length > 0 && !action.overwrite) await mayOverwrite(context, present);

  // A new folder is built beside its place and renamed, so it appears whole or not at all.
  const draft = action.kind === "copy" && pathKind(host, target) === "missing"
    ? `${dirname(target)}/.belt-${crypto.randomUUID()}`
    : undefined;
  try {
    if (draft) Deno.mkdirSync(draft, { recursive: true });
    for (const { path, bytes, mode } of due) {
      const place = draft ? draft + path.slice(target.length) : path;
      Deno.mkdirSync(bytes ? dirname(place) : place, { recursive: true });
      if (bytes) writeAtomic(host, place, bytes, mode);
    }
    if (draft) Deno.renameSync(draft, target);
    // The text was right already, but the permissions may not be.
    const kept = action.kind === "write" && due.length === 0 ? files[0] : undefined;
    if (kept?.mode !== undefined && host.os !== "windows") Deno.chmodSync(kept.path, kept.mode);
  } catch (error) {
    if (draft) removeIfThere(draft);
    throw isFailure(error)
      ? error
      : new FailedError(`Cannot write ${displayPath(host, target)}: ${systemReason(error)}`);
  }
}

// The work of `write` and `copy` steps. Everything is filled in and checked before the first byte is written.
import type { Context } from "../../../command/command.ts";
import { FailedError, isFailure, UsageError } from "../../../core/errors.ts";
import { pathKind } from "../../../files/path_kind.ts";
import { ancestors, dirname, displayPath, isInside, resolvePath } from "../../../files/paths.ts";
import { removeIfThere, writeAtomic } from "../../../files/write.ts";
import { listWords } from "../../../options/choices.ts";
import { getRedactor } from "../../../output/redaction.ts";
import { mentionBuiltin } from "../../../platform/builtin_flags.ts";
import { systemReason } from "../../../platform/error_text.ts";
import type { Host } from "../../../platform/host.ts";
import { systemOf } from "../../../platform/mod.ts";
import type { TemplateAsset } from "../../compile/asset.ts";
import type { StepState } from "../../steps/action.ts";
import { withVariables } from "../../template/computed/compute.ts";
import type { TemplateContext } from "../../template/context.ts";
import { renderConfinedPath } from "../../template/paths.ts";
import { render, type Template } from "../../template/template.ts";
import { resolveFolder } from "../environment.ts";
import { readStepTemplate, type TemplateFile } from "./template_files.ts";

const PRIVATE_MODE = 0o600;
const OWNER_BITS = 0o700;
const MAX_NAMES_SHOWN = 5;

interface WriteOptions {
  readonly path: Template;
  /** Used if there is no `template`. */
  readonly content: Template;
  readonly template?: TemplateAsset;
  readonly mode?: number;
  readonly overwrite?: boolean;
}

interface CopyOptions {
  readonly template: TemplateAsset;
  readonly to: Template;
  readonly overwrite?: boolean;
}

/** A file that is ready to be written, or a folder, which has no bytes. */
interface PlannedFile {
  readonly path: string;
  readonly bytes?: Uint8Array;
  readonly mode?: number;
}

export async function writeFile(options: WriteOptions, state: StepState): Promise<void> {
  const { context, commandContext } = state;
  const { host } = context;
  const target = resolveTarget(options.path, state);

  const [source] = options.template ? await readStepTemplate(options.template, state) : [{ content: options.content }];
  const rendered = await withVariables(() => renderFile(target, source, context), state.signal);
  // A mode that the step names holds even for a file with a secret in it.
  const file = { ...rendered, mode: options.mode ?? rendered.mode };

  const changes = await approveChanges([file], options.overwrite, commandContext);
  try {
    createFiles(host, changes);

    // The text was right already, but the permissions may not be.
    if (changes.length === 0 && file.mode !== undefined && host.os !== "windows") {
      systemOf(host).files.chmod(file.path, file.mode);
    }
  } catch (error) {
    throw toWriteError(host, target, error);
  }
}

export async function copyFolder(options: CopyOptions, state: StepState): Promise<void> {
  const { context, commandContext } = state;
  const { host } = context;
  const target = resolveTarget(options.to, state);

  const sources = await readStepTemplate(options.template, state);

  function plan(source: TemplateFile): PlannedFile {
    const path = resolvePath(target, `./${render(source.name, context)}`);
    requireInside(host, target, path);

    return renderFile(path, source, context);
  }

  const files = await withVariables(() => sources.map(plan), state.signal);
  const changes = await approveChanges(files, options.overwrite, commandContext);
  try {
    if (pathKind(host, target) === "missing") createNewFolder(host, target, changes);
    else createFiles(host, changes);
  } catch (error) {
    throw toWriteError(host, target, error);
  }
}

function resolveTarget(path: Template, { step, context }: StepState): string {
  return renderConfinedPath(path, context, resolveFolder(step.environment, context));
}

/** Fills in a file's text. A file with a secret in it is made private. */
function renderFile(path: string, source: Omit<TemplateFile, "name">, context: TemplateContext): PlannedFile {
  const { content, mode } = source;
  if (!content || content instanceof Uint8Array) return { path, bytes: content, mode };

  const text = render(content, context);
  const bytes = new TextEncoder().encode(text);
  const hasSecret = getRedactor(context.host).spellings.some((secret) => text.includes(secret));
  if (!hasSecret) return { path, bytes, mode };

  return { path, bytes, mode: (mode ?? PRIVATE_MODE) & OWNER_BITS };
}

function requireInside(host: Host, folder: string, path: string): void {
  if (isInside(followLinks(host, folder), followLinks(host, path))) return;

  throw new UsageError(`${path} is outside ${folder}, so nothing is written`, {
    hint: "Check for .. in a value, or a link in the target.",
  });
}

/** Where a path really is, following the links in the part of it that exists. */
function followLinks(host: Host, path: string): string {
  const existing = [...ancestors(path)].find((folder) => pathKind(host, folder) !== "missing")!;
  const remainder = path.slice(existing.replace(/\/$/, "").length);

  return resolvePath(systemOf(host).files.realPath(existing), `.${remainder}`);
}

/** Gives the files that differ from what is on disk. It throws if one is in the way, or may not be replaced. */
async function approveChanges(
  files: readonly PlannedFile[],
  overwrite: boolean | undefined,
  commandContext: Context,
): Promise<PlannedFile[]> {
  const { host } = commandContext;
  for (const file of files) requireUnblocked(host, file);

  const changes = files.filter((file) => !isUpToDate(host, file));
  const replaced = changes.filter(({ path }) => pathKind(host, path) !== "missing");
  if (replaced.length > 0 && !overwrite) await confirmOverwrite(replaced, commandContext);

  return changes;
}

function requireUnblocked(host: Host, { path, bytes }: PlannedFile): void {
  const obstacle = bytes ? "folder" : "file";
  if (pathKind(host, path) !== obstacle) return;

  throw new FailedError(`Nothing was written, because a ${obstacle} is in the way at ${displayPath(host, path)}`);
}

function isUpToDate(host: Host, { path, bytes }: PlannedFile): boolean {
  if (pathKind(host, path) === "missing") return false;
  if (!bytes) return true;

  const present = systemOf(host).files.readBytes(path);
  return present.length === bytes.length && present.every((byte, index) => byte === bytes[index]);
}

async function confirmOverwrite(files: readonly PlannedFile[], commandContext: Context): Promise<void> {
  const paths = files.map(({ path }) => displayPath(commandContext.host, path));
  const names = listWords(paths, MAX_NAMES_SHOWN);

  try {
    if (await commandContext.confirm(`Overwrite ${names}?`)) return;
  } catch (error) {
    // A non-interactive run cannot ask, which counts as a no.
    const cannotAsk = isFailure(error) && error.name === "UsageError";
    if (!cannotAsk) throw error;
  }

  const passYes = mentionBuiltin(commandContext.host, "yes", (flag) => ` pass ${flag},`) ?? "";
  throw new FailedError(`Nothing was written, because this exists already: ${names}`, {
    hint: `Remove it,${passYes} or set overwrite: true on the step.`,
  });
}

function createFiles(host: Host, planned: readonly PlannedFile[]): void {
  const { files } = systemOf(host);

  for (const { path, bytes, mode } of planned) {
    files.makeFolder(bytes ? dirname(path) : path);
    if (bytes) writeAtomic(host, path, bytes, mode);
  }
}

/** Builds a folder beside its place and renames it, so that it appears whole or not at all. */
function createNewFolder(host: Host, target: string, planned: readonly PlannedFile[]): void {
  const { files } = systemOf(host);
  const draft = `${dirname(target)}/.belt-${crypto.randomUUID()}`;
  const drafted = planned.map((file) => ({ ...file, path: draft + file.path.slice(target.length) }));

  try {
    files.makeFolder(draft);
    createFiles(host, drafted);
    files.rename(draft, target);
  } catch (error) {
    removeIfThere(host, draft);
    throw error;
  }
}

function toWriteError(host: Host, target: string, error: unknown): FailedError {
  if (isFailure(error)) return error;

  return new FailedError(`Cannot write ${displayPath(host, target)}: ${systemReason(error)}`);
}

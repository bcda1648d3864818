// The manifest, which `self build --release` writes and `self upgrade` reads.
import { FailedError, quoted } from "../core/errors.ts";

export const MANIFEST_FORMAT = 1;

/** What changed in one version, in Markdown. */
export interface ReleaseNote {
  readonly version: string;
  readonly text: string;
}

/** The executable for one target. */
export interface ReleaseFile {
  /** Relative to the manifest, or absolute. */
  readonly url: string;
  readonly size: number;
  readonly sha256: string;
}

/** The newest release. Old executables read it too, so unknown keys are ignored and only a break changes `format`. */
export interface Manifest {
  readonly format: number;
  readonly name: string;
  readonly version: string;
  /** By target. */
  readonly files: Readonly<Record<string, ReleaseFile>>;
  readonly notes: readonly ReleaseNote[];
}

type JsonObject = Record<string, unknown>;

const SHA256_HEX = /^[\da-f]{64}$/i;

function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isText(value: unknown): value is string {
  return typeof value === "string" && value !== "";
}

function isReleaseFile(file: unknown): boolean {
  if (!isObject(file)) return false;

  const hasSize = Number.isSafeInteger(file.size) && Number(file.size) > 0;
  const hasChecksum = isText(file.sha256) && SHA256_HEX.test(file.sha256);

  return isText(file.url) && hasSize && hasChecksum;
}

function isReleaseNote(note: unknown): boolean {
  return isObject(note) && isText(note.version) && typeof note.text === "string";
}

/** Why some data is not a manifest, or nothing if it is one. */
function findMistake(data: unknown): string | undefined {
  if (!isObject(data)) return "it is not a JSON object";

  const { format, name, version, files, notes = [] } = data;
  if (format !== MANIFEST_FORMAT) return `"format" must be ${MANIFEST_FORMAT}`;
  if (!isText(name) || !isText(version)) return '"name" and "version" must be text';
  if (!isObject(files)) return '"files" must have an entry for each target';

  for (const [target, file] of Object.entries(files)) {
    if (!isReleaseFile(file)) return `the file for ${quoted(target)} needs "url", "size" and "sha256"`;
  }

  const hasValidNotes = Array.isArray(notes) && notes.every(isReleaseNote);
  return hasValidNotes ? undefined : '"notes" must be a list, each with "version" and "text"';
}

function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Reads a manifest, or throws. `address` is where it came from, for messages. */
export function parseManifest(text: string, address: string): Manifest {
  const data = tryParseJson(text);

  const format = isObject(data) ? data.format : undefined;
  if (typeof format === "number" && format > MANIFEST_FORMAT) {
    throw new FailedError(`${address} is in format ${format}, which this version is too old to read`, {
      hint: "Install the new version afresh.",
    });
  }

  const mistake = findMistake(data);
  if (mistake !== undefined) {
    throw new FailedError(`${address} is not a release manifest: ${mistake}`, {
      hint: 'Tell whoever publishes it. "belt self build --release" writes one.',
    });
  }

  const manifest = data as Omit<Manifest, "notes"> & Partial<Manifest>;
  return { ...manifest, notes: manifest.notes ?? [] };
}

import { FailedError, quoted } from "../core/errors.ts";

export const MANIFEST_FORMAT = 1;

/** What changed in one version, in Markdown. */
export interface Note {
  readonly version: string;
  readonly text: string;
}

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
  readonly notes: readonly Note[];
}

type Loose = Record<string, unknown>;
const isObject = (value: unknown): value is Loose => typeof value === "object" && !!value && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === "string" && value !== "";

function isFile(file: unknown): boolean {
  return isObject(file) && isText(file.url) && Number.isSafeInteger(file.size) && Number(file.size) > 0 &&
    isText(file.sha256) && /^[\da-f]{64}$/i.test(file.sha256);
}

function mistakeIn({ format, name, version, files, notes = [] }: Loose): string | undefined {
  if (format !== MANIFEST_FORMAT) return `"format" must be ${MANIFEST_FORMAT}`;
  if (!isText(name) || !isText(version)) return '"name" and "version" must be text';
  if (!isObject(files)) return '"files" must have an entry for each target';
  const target = Object.keys(files).find((target) => !isFile(files[target]));
  if (target !== undefined) return `the file for ${quoted(target)} needs "url", "size" and "sha256"`;
  const isNote = (note: unknown) => isObject(note) && isText(note.version) && typeof note.text === "string";
  if (!Array.isArray(notes) || !notes.every(isNote)) return '"notes" must be a list, each with "version" and "text"';
}

export function parseManifest(text: string, address: string): Manifest {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch { /* Reported below. */ }
  if (isObject(data) && typeof data.format === "number" && data.format > MANIFEST_FORMAT) {
    throw new FailedError(`${address} is in format ${data.format}, which this version is too old to read`, {
      hint: "Install the new version afresh.",
    });
  }
  const mistake = isObject(data) ? mistakeIn(data) : "it is not a JSON object";
  if (mistake === undefined) return { notes: [], ...data as Loose } as unknown as Manifest;
  throw new FailedError(`${address} is not a release manifest: ${mistake}`, {
    hint: 'Tell whoever publishes it. "belt self build --release" writes one.',
  });
}

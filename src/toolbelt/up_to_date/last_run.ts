// The record of a command's last run.
import type { Store } from "./store.ts";

/** Only a successful run leaves this file, and the next run removes it as it begins. */
export const LAST_RUN = "last-run.json";

const FIELDS = [
  "salt",
  "steps",
  "values",
  "env",
  "sources",
  "outputs",
  "deps",
  "callees",
  "calleeFiles",
  "calleeVariables",
  "calleeSettings",
] as const;

export type LastRun = Record<typeof FIELDS[number], string>;

/** Which files a command reads and writes. */
export interface WorkFiles {
  /** The command's name, for messages. */
  readonly name: string;
  /** Tells it from every other command on this machine. It is stored, so it must hold no value. */
  readonly key: string;
  /** Where relative globs start. */
  readonly folder: string;
  readonly sources: readonly string[];
  readonly outputs: readonly string[];
}

/** One run of a called command. The salt of a record tells it from every other. */
export interface CalleeRun {
  readonly files: WorkFiles;
  readonly salt?: string;
}

export function readLastRun(store: Store): LastRun | undefined {
  return store.read(LAST_RUN, FIELDS);
}

export function encodeCallees(callees: readonly CalleeRun[]): string {
  return JSON.stringify(callees.map(({ files, salt }) => ({ files, salt })));
}

function isTextList(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

/** Gives nothing for a damaged list. */
export function decodeCallees(text: string): CalleeRun[] | undefined {
  const isWhole = ({ files: { name, key, folder, sources, outputs } }: CalleeRun) =>
    [[name, key, folder], sources, outputs].every(isTextList);

  try {
    const callees: CalleeRun[] = JSON.parse(text);
    return callees.every(isWhole) ? callees : undefined;
  } catch {
    return undefined;
  }
}

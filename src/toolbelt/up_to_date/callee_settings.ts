// The dotenv files, config files and variables in which called commands may have found settings of their own.
import { settingsRead } from "../../command/config/settings_read.ts";
import { isFailure } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { readSource } from "../../files/read.ts";
import type { Host } from "../../platform/host.ts";
import type { LastRun } from "./last_run.ts";
import { slowDigest } from "./settings_digest.ts";
import { decodeTable, encodeRow } from "./table.ts";

type CalleeSettings = Pick<LastRun, "calleeFiles" | "calleeVariables" | "calleeSettings">;

export const NO_CALLEE_SETTINGS: CalleeSettings = { calleeFiles: "", calleeVariables: "", calleeSettings: "" };

/** Any of the texts and values may be a secret. */
async function digest(host: Host, texts: (string | undefined)[], variables: string[], salt: string): Promise<string> {
  const values = variables.map((name) => host.env(name));
  const isEmpty = texts.every((text) => text === "") && values.every((value) => value === undefined);

  return isEmpty ? "" : await slowDigest(JSON.stringify([texts, values]), salt);
}

/** Gives nothing for what cannot be read, or would lose its data by it, as a pipe would. */
function readText(host: Host, path: string): string | undefined {
  const kind = pathKind(host, path);
  if (kind === "missing" || kind === "folder") return "";
  if (kind !== "file") return undefined;

  try {
    return readSource(host, path, { keepStrayBytes: true }).text;
  } catch (error) {
    if (!isFailure(error)) throw error;
    return undefined;
  }
}

/** Covers all that has been read so far, as it was then. */
export async function recordCalleeSettings(host: Host, salt: string): Promise<CalleeSettings> {
  const { files, variables } = settingsRead(host);

  return {
    calleeFiles: Array.from(files.keys(), (path) => encodeRow(path)).join(""),
    calleeVariables: Array.from(variables, (name) => encodeRow(name)).join(""),
    calleeSettings: await digest(host, [...files.values()], [...variables], salt),
  };
}

export async function haveCalleeSettingsChanged(host: Host, lastRun: LastRun): Promise<boolean> {
  const texts = Array.from(decodeTable(lastRun.calleeFiles).keys(), (path) => readText(host, path));
  const variables = [...decodeTable(lastRun.calleeVariables).keys()];

  return await digest(host, texts, variables, lastRun.salt) !== lastRun.calleeSettings;
}

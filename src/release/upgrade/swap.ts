// Replaces the running executable, in such a way that a failure leaves the old one working.
import { FailedError } from "../../core/errors.ts";
import { dirname } from "../../files/paths.ts";
import { removeIfThere, writeAtomic } from "../../files/write.ts";
import { systemReason } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { defaultHost } from "../../platform/mod.ts";

const DEFAULT_MODE = 0o755;
const PERMISSION_BITS = 0o777;
const OWNER_MAY_EXECUTE = 0o100;

/** The replacing of one executable. Disposing of it removes what is left over. */
export interface Swap extends Disposable {
  /** Puts the bytes in the executable's place, if they run. */
  commit(bytes: Uint8Array, signal: AbortSignal): Promise<void>;
}

/** Runs an executable with `--version`, and returns the reason if that fails. */
async function findStartFailure(path: string, signal: AbortSignal): Promise<string | undefined> {
  try {
    const command = new Deno.Command(path, { args: ["--version"], stdin: "null", signal });
    const { success, code, stderr } = await command.output();
    if (success) return undefined;

    return new TextDecoder().decode(stderr).trim() || `status ${code}`;
  } catch (error) {
    return systemReason(error);
  }
}

async function assertRuns(path: string, signal: AbortSignal): Promise<void> {
  const reason = await findStartFailure(path, signal);
  if (reason === undefined) return;

  throw new FailedError(`The new version does not run on this machine: ${reason}`, { hint: "The old one is kept." });
}

/** Windows cannot replace a running file, but can move it aside. */
function replaceOnWindows(draft: string, path: string): void {
  const backup = `${path}.old`;
  removeIfThere(defaultHost(), backup);
  Deno.renameSync(path, backup);

  try {
    Deno.renameSync(draft, path);
  } catch (error) {
    Deno.renameSync(backup, path);
    throw error;
  }
}

/** Creates a draft file beside an executable, so that a read-only folder is found before anything is downloaded. */
export function beginSwap(host: Host, executable: string): Swap {
  function explainFailure<T>(operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      throw new FailedError(`Cannot replace ${executable}: ${systemReason(error)}`, {
        hint: "The old version is kept. Run this as the owner of that folder, or install to a folder of your own.",
        cause: error,
      });
    }
  }

  const isWindows = host.os === "windows";
  const suffix = isWindows ? ".exe" : "";
  const replace = isWindows ? replaceOnWindows : Deno.renameSync;

  const path = explainFailure(() => Deno.realPathSync(executable));
  const draft = explainFailure(() => Deno.makeTempFileSync({ dir: dirname(path), prefix: ".upgrade-", suffix }));

  return {
    async commit(bytes, signal) {
      const oldMode = explainFailure(() => Deno.statSync(path)).mode ?? DEFAULT_MODE;
      writeAtomic(host, draft, bytes, (oldMode & PERMISSION_BITS) | OWNER_MAY_EXECUTE);

      await assertRuns(draft, signal);
      signal.throwIfAborted();

      explainFailure(() => replace(draft, path));
    },

    [Symbol.dispose]() {
      removeIfThere(defaultHost(), draft);
    },
  };
}

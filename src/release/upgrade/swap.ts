import { FailedError } from "../../core/errors.ts";
import { dirname } from "../../files/paths.ts";
import { removeIfThere, writeAtomic } from "../../files/write.ts";
import { systemReason } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";

/** The replacing of one executable. Disposing of it removes what is left over. */
export interface Swap extends Disposable {
  /** Puts the bytes in its place, if they run. */
  commit(bytes: Uint8Array, signal: AbortSignal): Promise<void>;
}

async function checkRuns(path: string, signal: AbortSignal): Promise<void> {
  let reason: string;
  try {
    const { success, code, stderr } = await new Deno.Command(path, { args: ["--version"], stdin: "null", signal })
      .output();
    if (success) return;
    reason = new TextDecoder().decode(stderr).trim() || `status ${code}`;
  } catch (error) {
    reason = systemReason(error);
  }
  throw new FailedError(`The new version does not run on this machine: ${reason}`, { hint: "The old one is kept." });
}

/** Windows cannot replace a running file, but can move it aside. */
function replaceOnWindows(draft: string, path: string): void {
  removeIfThere(`${path}.old`);
  Deno.renameSync(path, `${path}.old`);
  try {
    Deno.renameSync(draft, path);
  } catch (error) {
    Deno.renameSync(`${path}.old`, path);
    throw error;
  }
}

/** Claims a place beside an executable, so that a read-only folder is found before anything is downloaded. */
export function beginSwap(host: Host, executable: string): Swap {
  const attempt = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw new FailedError(`Cannot replace ${executable}: ${systemReason(error)}`, {
        hint: "The old version is kept. Run this as the owner of that folder, or install to a folder of your own.",
        cause: error,
      });
    }
  };
  const path = attempt(() => Deno.realPathSync(executable));
  const suffix = host.os === "windows" ? ".exe" : "";
  const draft = attempt(() => Deno.makeTempFileSync({ dir: dirname(path), prefix: ".upgrade-", suffix }));
  return {
    async commit(bytes, signal) {
      writeAtomic(host, draft, bytes, (attempt(() => Deno.statSync(path)).mode ?? 0o755) & 0o777 | 0o100);
      await checkRuns(draft, signal);
      signal.throwIfAborted();
      attempt(() => host.os === "windows" ? replaceOnWindows(draft, path) : Deno.renameSync(draft, path));
    },
    [Symbol.dispose]: () => void removeIfThere(draft),
  };
}

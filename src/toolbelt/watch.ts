import { pathKind } from "../files/paths.ts";
import { globMatcher } from "../files/tree.ts";
import { FailedError, isCancelled, isFailure } from "../options/errors.ts";
import { remark, reportError } from "../output/report.ts";
import type { Host } from "../terminal/host.ts";
import { pause } from "./process.ts";

/** Editors save in several moves, and one restart should cover them all. */
const SETTLE_MS = 120;

/** Runs work, and again whenever a matching file changes, stopping it first if need be. Only the signal ends it. */
export async function watchAndRun(
  host: Host,
  { folder, globs, signal }: { folder: string; globs: readonly string[]; signal: AbortSignal },
  work: (signal: AbortSignal) => Promise<unknown>,
): Promise<never> {
  if (pathKind(host, folder) !== "folder") throw new FailedError(`Cannot watch ${folder}: there is no such folder`);
  const root = Deno.realPathSync(folder).replaceAll("\\", "/");
  const matches = globMatcher(globs.flatMap((glob) => [glob.replace(/\/$/, ""), `${glob.replace(/\/$/, "")}/**`]));
  using watcher = Deno.watchFs(root);
  let restart = new AbortController();
  (async () => {
    for await (const { kind, paths } of watcher) {
      const names = paths.map((path) => path.replaceAll("\\", "/").slice(root.length + 1));
      const changed = names.find((name) => name && !/(^|\/)(\.git|node_modules)\//.test(name) && matches(name));
      if (changed && kind !== "access") restart.abort(changed);
    }
  })().catch(() => {/* The watcher was closed. */});
  while (true) {
    const either = AbortSignal.any([signal, restart.signal]);
    await work(either).catch((error) => {
      if (!either.aborted && (!isFailure(error) || isCancelled(error))) throw error;
      if (!either.aborted) reportError(host, error);
    });
    if (!either.aborted) remark(host, "Waiting for changes. Ctrl+C stops.");
    while (!either.aborted) await pause(host, 60_000, either);
    await pause(host, SETTLE_MS, signal);
    signal.throwIfAborted();
    remark(host, `${restart.signal.reason} changed; restarting.`);
    restart = new AbortController();
  }
}

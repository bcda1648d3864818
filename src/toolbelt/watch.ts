import { isAbsolute, pathKind, resolvePath } from "../files/paths.ts";
import { globMatcher } from "../files/tree.ts";
import { FailedError, isCancelled, isFailure } from "../options/errors.ts";
import { pause } from "../output/pause.ts";
import { remark, reportError } from "../output/report.ts";
import type { Host } from "../terminal/host.ts";

/** Editors save in several moves, and one restart should cover them all. */
const SETTLE_MS = 120;

/** A folder to watch, and what gives the name of a changed path under it if that is one to restart for. */
interface Watched {
  readonly root: string;
  nameOf(path: string): string | undefined;
}

function watchedFor(host: Host, folder: string, glob: string): Watched {
  // A glob that leads out of the step's folder is watched from its last fixed folder.
  const leaves = isAbsolute(glob) || glob.startsWith("../");
  const lead = leaves ? /^[^*?[{(]*\//.exec(glob)?.[0] ?? "" : "";
  const start = resolvePath(folder, lead);
  if (pathKind(host, start) !== "folder") throw new FailedError(`Cannot watch ${start}: there is no such folder`);
  const root = Deno.realPathSync(start).replaceAll("\\", "/");
  const pattern = (leaves ? `./${glob.slice(lead.length) || "**"}` : glob).replace(/\/$/, "");
  const matches = globMatcher([pattern, `${pattern}/**`]);
  return {
    root,
    nameOf(path) {
      const name = path.startsWith(`${root}/`) ? path.slice(root.length + 1) : "";
      return name && !/(^|\/)(\.git|node_modules)\//.test(name) && matches(name) ? lead + name : undefined;
    },
  };
}

/** Runs work, and again whenever a matching file changes, stopping it first if need be. Only the signal ends it. */
export async function watchAndRun(
  host: Host,
  { folder, globs, signal }: { folder: string; globs: readonly string[]; signal: AbortSignal },
  work: (signal: AbortSignal) => Promise<unknown>,
): Promise<never> {
  const { exclusions = [], inclusions = ["**"] } = Object.groupBy(
    globs,
    (glob) => glob.startsWith("!") ? "exclusions" : "inclusions",
  );
  const wanted = inclusions.map((glob) => watchedFor(host, folder, glob));
  const unwanted = exclusions.map((glob) => watchedFor(host, folder, glob.slice(1)));
  const namesOf = (list: readonly Watched[], path: string) => list.flatMap((one) => one.nameOf(path) ?? []);
  using watcher = Deno.watchFs([...new Set(wanted.map(({ root }) => root))]);
  let restart = new AbortController();
  (async () => {
    for await (const { kind, paths } of watcher) {
      const [changed] = paths.map((path) => path.replaceAll("\\", "/"))
        .flatMap((path) => namesOf(unwanted, path).length > 0 ? [] : namesOf(wanted, path));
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

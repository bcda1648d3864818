// What the header of an offline executable passes on in variables, which no step should see.
import { resolvePath } from "../files/paths.ts";
import type { Host } from "../platform/host.ts";

const SHARED_KEY = "executable";

/** The variable in which the header of an offline executable passes on its own path. */
export const PATH_VARIABLE = "BELT_EXECUTABLE";

export const TUNABLES_VARIABLE = "GLIBC_TUNABLES";

/**
 * Much of Deno's start goes on page faults. With these, glibc's allocator takes its memory in one arena, ahead of need,
 * and as huge pages where the kernel offers them. A glibc that does not know one ignores it.
 */
export const MALLOC_TUNABLES = "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=8388608:glibc.malloc.arena_max=1";

/** Removes the header's variables, and keeps the executable's path on the host. Call it once, before any step runs. */
export function takeHeaderVariables(host: Host): void {
  if (host.env(TUNABLES_VARIABLE) === MALLOC_TUNABLES) Deno.env.delete(TUNABLES_VARIABLE);

  const path = Deno.build.standalone ? Deno.execPath() : host.env(PATH_VARIABLE);
  Deno.env.delete(PATH_VARIABLE);

  if (path !== undefined) host.shared.set(SHARED_KEY, resolvePath(host.cwd(), path));
}

/** The path of the running executable, for replacing it or reusing its Deno, unless this is run from source. */
export function getExecutablePath(host: Host): string | undefined {
  return host.shared.get(SHARED_KEY) as string | undefined;
}

// Where the running executable is, for replacing it and for reusing the Deno that it holds.
import { resolvePath } from "../files/paths.ts";
import type { Host } from "../platform/host.ts";

const SHARED_KEY = "executable";

/** The variable in which the header of an offline executable passes on its own path. No step should see it. */
const PATH_VARIABLE = "BELT_EXECUTABLE";

/** Finds the running executable, and keeps its path on the host. Call it once, before any step runs. */
export function recordExecutablePath(host: Host): void {
  const path = Deno.build.standalone ? Deno.execPath() : host.env(PATH_VARIABLE);
  Deno.env.delete(PATH_VARIABLE);

  if (path !== undefined) host.shared.set(SHARED_KEY, resolvePath(host.cwd(), path));
}

/** The path of the running executable, unless this is run from source. */
export function getExecutablePath(host: Host): string | undefined {
  return host.shared.get(SHARED_KEY) as string | undefined;
}

import { resolvePath } from "../files/paths.ts";
import type { Host } from "../platform/host.ts";

const KEY = "executable";

/** Notes where the running executable is. An offline one is told by its header, in a variable that no step should see. */
export function noteExecutable(host: Host): void {
  const told = Deno.build.standalone ? Deno.execPath() : host.env("BELT_EXECUTABLE");
  Deno.env.delete("BELT_EXECUTABLE");
  if (told !== undefined) host.shared.set(KEY, resolvePath(host.cwd(), told));
}

/** The path of the running executable, unless this is run from source. */
export function runningExecutable(host: Host): string | undefined {
  return host.shared.get(KEY) as string | undefined;
}

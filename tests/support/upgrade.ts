import { type Installed, upgradeCommand } from "../../src/release/upgrade/upgrade.ts";
import { play, type Result } from "../../src/testing/mod.ts";

/** Runs `self upgrade` as an executable would, in this process, since building one takes seconds. */
export function selfUpgrade(
  installed: Installed,
  args: string[] = [],
  env: Record<string, string> = {},
): Promise<Result> {
  return play(upgradeCommand(installed), { args, terminal: false, env: { LANG: "C.UTF-8", ...env } });
}

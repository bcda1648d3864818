import type { Command } from "../command/command.ts";
import { runForStatus } from "../command/main.ts";
import { run } from "../command/run.ts";
import type { Options } from "../options/option.ts";
import type { Option } from "../options/spec.ts";
import type { Host } from "../platform/host.ts";
import { isDeno } from "../platform/runtime.ts";
import { ask, wizard } from "../wizard/wizard.ts";
import { runWithHost } from "./redirect.ts";
import type { Result, Target } from "./types.ts";

export type Outcome = Pick<Result, "value" | "error" | "status">;

/** Runs a target on a test's host as `main` would, with any error reported on that host's stderr. */
export async function runTarget(target: Target, host: Host): Promise<Outcome> {
  let value: unknown;
  let error: unknown;

  async function runAndRecord(): Promise<void> {
    try {
      value = await launch(target);
    } catch (thrown) {
      error = thrown;
      throw thrown;
    }
  }

  const exitCodeBefore = exitCodeHolder().exitCode;
  const status = await runWithHost(host, () => runForStatus(runAndRecord, { host }));
  const exitCode = takeExitCode(exitCodeBefore);

  return { value, error, status: status || exitCode };
}

function exitCodeHolder(): { exitCode?: number | string | null } {
  return isDeno() ? Deno : process;
}

/** The exit code that the target has set, or 0. It is put back, since it must not become that of the tests. */
function takeExitCode(exitCodeBefore: number | string | null | undefined): number {
  const { exitCode } = exitCodeHolder();
  if (exitCode === exitCodeBefore) return 0;

  // Bun takes no notice of `undefined`.
  exitCodeHolder().exitCode = exitCodeBefore ?? 0;
  return Number(exitCode ?? 0);
}

function launch(target: Target): unknown {
  if (typeof target === "function") return target();
  if (isCommand(target)) return run(target as Command);
  if (isOption(target)) return ask(target as Option);

  return wizard(target as Options);
}

// A wizard may have options named `definition`, `spec` or `validate`, so these two look at more than the names.

function isCommand(target: Command | Option<unknown, unknown> | Options): boolean {
  return "definition" in target && !("spec" in target.definition);
}

function isOption(target: object): boolean {
  return "spec" in target && "validate" in target && typeof target.validate === "function";
}

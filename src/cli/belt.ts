import { main } from "../command/main.ts";
import type { RunOptions } from "../command/run.ts";
import type { Runtime } from "../release/build/stage.ts";
import { runBelt } from "./run_belt.ts";

/** The `belt` command, run from its source. An executable starts in launch.ts instead. */
export function belt(options: RunOptions = {}): Promise<unknown> {
  return runBelt(options, { loadRuntime });
}

/** Runs `belt` as the program. */
export function startBelt(): Promise<void> {
  return main(belt);
}

async function loadRuntime(): Promise<Runtime> {
  const { RUNTIME } = await import("./launch.ts");
  return RUNTIME;
}

// Finding and running the Deno that does the building.
import { FailedError } from "../../core/errors.ts";

/** The Deno that does the building. */
export interface Builder {
  readonly path: string;
  /** Runs it and returns its stdout. An error holds `failure`, then Deno's own words, then the hint. */
  run(args: readonly string[], options: BuilderRunOptions): Promise<string>;
}

interface BuilderRunOptions {
  /** How the error starts, such as "Cannot bundle belt". */
  readonly failure: string;
  readonly cwd?: string;
  /** Added to this process's variables. */
  readonly env?: Readonly<Record<string, string>>;
  /** Picks a hint from what Deno printed, which is all that it tells of the cause. */
  hint?(stderr: string): string | undefined;
}

const QUIET_ENV = { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" };

/** Indents Deno's lines, and drops the label that the error round them has already. */
function indentErrors(stderr: string): string {
  return stderr.replace(/^(error: )?/gm, "  ");
}

function createBuilder(path: string, signal?: AbortSignal): Builder {
  async function run(args: readonly string[], options: BuilderRunOptions): Promise<string> {
    const { failure, cwd, hint } = options;
    const env = { ...QUIET_ENV, ...options.env };

    const command = new Deno.Command(path, { args: [...args], cwd, env, signal, stdin: "null" });
    const result = await command.output();

    signal?.throwIfAborted();
    if (result.success) return new TextDecoder().decode(result.stdout);

    const stderr = new TextDecoder().decode(result.stderr).trim();
    throw new FailedError(`${failure}:\n${indentErrors(stderr)}`, { hint: hint?.(stderr) });
  }

  return { path, run };
}

/** What is on the PATH may be a version manager's script, and an offline build needs the binary itself. */
async function findBinaryOnPath(signal?: AbortSignal): Promise<string> {
  const args = ["eval", "--no-config", "console.log(Deno.execPath())"];

  try {
    const output = await createBuilder("deno", signal).run(args, { failure: "The deno on the PATH does not work" });
    return output.trim();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;

    throw new FailedError("Building an executable needs Deno, and there is none on the PATH", {
      hint: 'Install it with "npm install -g deno" or "brew install deno", or see https://deno.com.',
    });
  }
}

/** The running Deno. A compiled program has only the runtime, so it looks on the PATH. */
export async function findDeno(signal?: AbortSignal, standalone = Deno.build.standalone): Promise<Builder> {
  const path = standalone ? await findBinaryOnPath(signal) : Deno.execPath();

  return createBuilder(path, signal);
}

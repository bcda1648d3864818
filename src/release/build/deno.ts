import { FailedError } from "../../core/errors.ts";

/** The Deno that does the building. */
export interface Builder {
  readonly path: string;
  /** Runs it and gives its stdout. A failure is thrown as `what`, then Deno's own words, then the hint. */
  run(args: readonly string[], options: DenoOptions): Promise<string>;
}

interface DenoOptions {
  readonly what: string;
  readonly cwd?: string;
  hint?(errors: string): string | undefined;
}

function builderAt(path: string, signal?: AbortSignal): Builder {
  return {
    path,
    async run(args, { what, cwd, hint }) {
      const env = { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1" };
      const result = await new Deno.Command(path, { args: [...args], cwd, env, signal, stdin: "null" }).output();
      signal?.throwIfAborted();
      if (result.success) return new TextDecoder().decode(result.stdout);
      const errors = new TextDecoder().decode(result.stderr).trim();
      throw new FailedError(`${what}:\n${errors.replace(/^(error: )?/gm, "  ")}`, { hint: hint?.(errors) });
    },
  };
}

/** The running Deno. A compiled program has only the runtime, so it looks on the PATH. */
export async function findDeno(signal?: AbortSignal, standalone = Deno.build.standalone): Promise<Builder> {
  if (!standalone) return builderAt(Deno.execPath(), signal);
  try {
    // What is on the PATH may be a version manager's script, and an offline build needs the binary itself.
    const path = await builderAt("deno", signal).run(["eval", "--no-config", "console.log(Deno.execPath())"], {
      what: "The deno on the PATH does not work",
    });
    return builderAt(path.trim(), signal);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    throw new FailedError("Building an executable needs Deno, and there is none on the PATH", {
      hint: 'Install it with "npm install -g deno" or "brew install deno", or see https://deno.com.',
    });
  }
}

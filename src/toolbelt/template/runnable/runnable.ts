import { UsageError } from "../../../core/errors.ts";
import type { CmdScript } from "../../../shell/windows/cmd_script.ts";
import type { TemplateContext } from "../context.ts";

/** A program with its arguments, ready to start. */
export interface Launch {
  readonly argv: readonly string[];
  /** The variables that carry values into a script. */
  readonly env: Readonly<Record<string, string>>;
  /** A script that the program reads from a file. The file's path goes after `argv`, and then `args`. */
  readonly script?: { readonly text: string; readonly args: readonly string[]; readonly extension?: string };
  /** The words for `cmd /c`, which go after `argv` once `cmd_launch.ts` has quoted their values. */
  readonly cmdWords?: readonly CmdScript[];
}

/** A compiled `run`: a script for a shell, or a list for none. */
export interface Runnable {
  /** As the file has it, so with no value in it. */
  readonly written: string;
  /** Whether more arguments can be added at its end. */
  readonly endsOpen: boolean;
  /** Fills it in. With `appendRest`, the arguments that the command passes on are added at its end. */
  launch(context: TemplateContext, appendRest?: boolean): Launch;
  /** What it amounts to, for the user to read. `redact` masks each value before it is quoted. */
  show(context: TemplateContext, redact: (text: string) => string, appendRest?: boolean): string;
}

/** Throws for a launch that the operating system would refuse. */
export function assertNoNul({ argv, env }: Launch): void {
  const texts = [...argv, ...Object.values(env)];

  if (texts.some((text) => text.includes("\0"))) {
    throw new UsageError("A value holds a NUL character, which no program can be given");
  }
}

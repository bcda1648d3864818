import { decodeText } from "../files/decode.ts";
import { joinBytes, MOST_BYTES } from "../files/read.ts";
import { FailedError } from "../options/errors.ts";
import type { Setting } from "./compile_steps.ts";
import { renderPath } from "./confined_path.ts";
import { type ProcessOptions, type Receiver, runProcess } from "./process.ts";
import type { Runnable } from "./runnable.ts";
import { type Frame, render } from "./template.ts";

export function folderOf({ cwd }: Setting, frame: Frame): string {
  return cwd.reduce((from, template) => renderPath(template, frame, from), frame.folder);
}

/** Runs a `run` in its folder, with its variables. */
export function runCommand(
  runnable: Runnable,
  setting: Setting,
  frame: Frame,
  options: Omit<ProcessOptions, "argv" | "cwd" | "env"> & { readonly takesRest?: boolean },
): Promise<number> {
  const { argv, env } = runnable.launch(frame, options.takesRest);
  const own = Object.fromEntries(setting.env.map(([name, value]) => [name, render(value, frame)]));
  const cwd = folderOf(setting, frame);
  const dotenv = frame.exportsDotenv === false ? {} : frame.dotenv;
  return runProcess(frame.host, { ...options, argv, cwd, env: { ...dotenv, PWD: cwd, ...own, ...env } });
}

/** Gathers a command's output as text, up to a limit. */
export function collector(name: string): { receive: Receiver; text(): string } {
  const chunks: Uint8Array[] = [];
  let size = 0;
  return {
    receive(chunk) {
      if ((size += chunk.length) > MOST_BYTES) {
        throw new FailedError(`The output of ${name} is larger than the limit of ${MOST_BYTES / 1024 / 1024} MB`, {
          hint: "Send it to a file.",
        });
      }
      chunks.push(chunk);
    },
    text: () => decodeText(joinBytes(chunks), `The output of ${name}`).replace(/\n+$/, ""),
  };
}

const TAIL_CHARACTERS = 4000;

/** Runs a command that shows nothing. With `keep`, `text` is its stdout; otherwise `errors` ends with both streams. */
export async function runQuietly(runnable: Runnable, setting: Setting, frame: Frame, signal: AbortSignal, keep = true) {
  const stdout = collector(`\`${runnable.written}\``);
  const decoder = new TextDecoder();
  let errors = "";
  const stderr: Receiver = (chunk) => {
    errors += decoder.decode(chunk, { stream: true });
    // It is cut at a line's end, so that no half of a secret is left where masking cannot know it.
    if (errors.length > TAIL_CHARACTERS) errors = errors.slice(-TAIL_CHARACTERS).replace(/^.*/, "");
  };
  const status = await runCommand(runnable, setting, frame, { signal, stderr, stdout: keep ? stdout.receive : stderr });
  return { status, errors, text: stdout.text };
}

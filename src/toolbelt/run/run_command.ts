import { FailedError, isFailure, withHint } from "../../core/errors.ts";
import { decodeText } from "../../files/decode.ts";
import { pathKind } from "../../files/paths.ts";
import { joinBytes, MAX_FILE_BYTES } from "../../files/read.ts";
import { removeIfThere } from "../../files/write.ts";
import { systemReason } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { type ProcessOptions, type Receiver, runProcess } from "../../shell/process.ts";
import { unexpandedIn } from "../lint/unexpanded.ts";
import type { Launch, Runnable } from "../template/runnable.ts";
import type { TemplateContext } from "../template/template.ts";
import { folderOf, type StepEnvironment, variablesOf } from "./step_setting.ts";

/** The status for a program that was not found. */
export const NOT_FOUND = 127;

/** Why a program may not have been found, if the step's `PATH` was written for a shell. */
export function searchPathHint(setting: StepEnvironment, frame: TemplateContext): string | undefined {
  const found = unexpandedIn(variablesOf(setting, frame).PATH ?? "");

  return found && `${found.written} is not expanded in env, so it is missing from PATH. ${found.advice}`;
}

function startHint(error: FailedError, setting: StepEnvironment, frame: TemplateContext): string | undefined {
  if (error.status === NOT_FOUND) return searchPathHint(setting, frame);

  const cwd = folderOf(setting, frame);
  const found = pathKind(frame.host, cwd) === "missing" ? unexpandedIn(cwd) : undefined;
  return found && `${found.written} is not expanded in cwd. ${found.advice}`;
}

/** The folder is private, since interpreters look beside a script for what it imports. */
function saveScript(host: Host, text: string): { path: string } & Disposable {
  if (!host.may("write")) throw new FailedError("Cannot save a script to run it", { hint: "Run with --allow-write." });

  let folder: string | undefined;
  const remove = () => void (folder && removeIfThere(folder));
  try {
    folder = Deno.makeTempDirSync({ prefix: "belt-" });
    Deno.writeTextFileSync(`${folder}/script`, text);
    return { path: `${folder}/script`, [Symbol.dispose]: remove };
  } catch (error) {
    remove();
    throw new FailedError(`Cannot save a script to run it: ${systemReason(error)}`, { cause: error });
  }
}

async function start(host: Host, { argv, script }: Launch, options: Omit<ProcessOptions, "argv">): Promise<number> {
  if (!script) return await runProcess(host, { ...options, argv });

  using file = saveScript(host, script.text);
  return await runProcess(host, { ...options, argv: [...argv, file.path, ...script.args] });
}

/** Runs a `run` in its folder, with its variables. */
export async function runCommand(
  runnable: Runnable,
  setting: StepEnvironment,
  frame: TemplateContext,
  options: Omit<ProcessOptions, "argv" | "cwd" | "env"> & { readonly takesRest?: boolean },
): Promise<number> {
  const launch = runnable.launch(frame, options.takesRest);
  const cwd = folderOf(setting, frame);
  const dotenv = frame.exportsDotenv === false ? {} : frame.dotenv;
  const env = { ...dotenv, PWD: cwd, ...variablesOf(setting, frame), ...launch.env };

  try {
    return await start(frame.host, launch, { ...options, cwd, env });
  } catch (error) {
    if (!isFailure(error) || options.signal.aborted) throw error;

    const hint = startHint(error, setting, frame);
    throw hint ? withHint(error, hint) : error;
  }
}

/** Gathers a command's output as text, up to a limit. */
export function collector(name: string): { receive: Receiver; text(): string } {
  const chunks: Uint8Array[] = [];
  let size = 0;
  return {
    receive(chunk) {
      if ((size += chunk.length) > MAX_FILE_BYTES) {
        throw new FailedError(`The output of ${name} is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`, {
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
export async function runQuietly(
  runnable: Runnable,
  setting: StepEnvironment,
  frame: TemplateContext,
  signal: AbortSignal,
  keep = true,
) {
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

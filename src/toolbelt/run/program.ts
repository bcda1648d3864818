// Starts the programs of a toolbelt, each in its folder and with its variables.
import { exitStatus, FailedError, isFailure, withHint } from "../../core/errors.ts";
import { decodeText } from "../../files/decode.ts";
import { pathKind } from "../../files/path_kind.ts";
import { joinBytes, MAX_FILE_BYTES } from "../../files/read.ts";
import { removeIfThere } from "../../files/write.ts";
import { systemReason } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import { type ProcessOptions, type Receiver, runProcess } from "../../shell/process.ts";
import { findUnexpanded } from "../lint/unexpanded.ts";
import { withVariables } from "../template/computed/compute.ts";
import type { TemplateContext } from "../template/context.ts";
import type { Launch, Runnable } from "../template/runnable/runnable.ts";
import { exportedDotenv, resolveFolder, resolveVariables, type StepEnvironment } from "./environment.ts";

const MAX_TAIL_CHARACTERS = 4000;
const BYTES_PER_MB = 1024 * 1024;

interface ProgramOptions extends Omit<ProcessOptions, "argv" | "cwd"> {
  /** Adds the arguments after `--` to it. */
  readonly takesRest?: boolean;
}

/** Gathers a stream as text. */
interface Collector {
  readonly receive: Receiver;
  readonly text: () => string;
}

/** Runs a program, and gives its status. */
export async function runProgram(
  program: Runnable,
  environment: StepEnvironment,
  context: TemplateContext,
  options: ProgramOptions,
): Promise<number> {
  const { draft, cwd, variables } = await withVariables(() => ({
    draft: program.launch(context, options.takesRest),
    cwd: resolveFolder(environment, context),
    variables: resolveVariables(environment, context),
  }), options.signal);
  const launch = await finishLaunch(draft, environment, variables);
  const env = { ...options.env, ...exportedDotenv(context), PWD: cwd, ...variables, ...launch.env };

  try {
    return await startProcess(context.host, launch, { ...options, cwd, env });
  } catch (error) {
    if (!isFailure(error) || options.signal.aborted) throw error;

    const hint = error.status === exitStatus.notFound
      ? searchPathHint(environment, context)
      : folderHint(context.host, cwd);
    throw hint ? withHint(error, hint) : error;
  }
}

/** Runs a program for its status, and shows nothing. `output` is the end of what it wrote to both streams. */
export async function runProbe(
  program: Runnable,
  environment: StepEnvironment,
  context: TemplateContext,
  signal: AbortSignal,
): Promise<{ status: number; output: string }> {
  const { receive, text } = createTailCollector();
  const status = await runProgram(program, environment, context, { signal, stdout: receive, stderr: receive });

  return { status, output: text() };
}

/** Runs a program for its stdout, which `text` gives, and shows nothing. `errors` is the end of its stderr. */
export async function runQuietly(
  program: Runnable,
  environment: StepEnvironment,
  context: TemplateContext,
  signal: AbortSignal,
): Promise<{ status: number; errors: string; text(): string }> {
  const stdout = createCollector(`\`${program.written}\``);
  const stderr = createTailCollector();
  const options = { signal, stdout: stdout.receive, stderr: stderr.receive };
  const status = await runProgram(program, environment, context, options);

  return { status, errors: stderr.text(), text: stdout.text };
}

/** Gathers all of a stream, without its last line ends. It throws past a limit; `name` says whose output it is. */
export function createCollector(name: string): Collector {
  const chunks: Uint8Array[] = [];
  let size = 0;

  function receive(chunk: Uint8Array): void {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) {
      throw new FailedError(`The output of ${name} is larger than the limit of ${MAX_FILE_BYTES / BYTES_PER_MB} MB`, {
        hint: "Send it to a file.",
      });
    }

    chunks.push(chunk);
  }

  return { receive, text: () => decodeText(joinBytes(chunks), `The output of ${name}`).replace(/\n+$/, "") };
}

/** Keeps only the end of a stream. */
function createTailCollector(): Collector {
  const decoder = new TextDecoder();
  let tail = "";

  function receive(chunk: Uint8Array): void {
    tail += decoder.decode(chunk, { stream: true });

    // It is cut at a line's end, so that no half of a secret is left where masking cannot know it.
    if (tail.length > MAX_TAIL_CHARACTERS) tail = tail.slice(-MAX_TAIL_CHARACTERS).replace(/^.*/, "");
  }

  return { receive, text: () => tail };
}

/** Why a program may not have been found, if the step's `PATH` was written for a shell. */
export function searchPathHint(environment: StepEnvironment, context: TemplateContext): string | undefined {
  const found = findUnexpanded(resolveVariables(environment, context).PATH ?? "");
  if (!found) return undefined;

  return `${found.written} is not expanded in env, so it is missing from PATH. ${found.advice}`;
}

/** Why a folder may be missing, if the step's `cwd` was written for a shell. */
function folderHint(host: Host, cwd: string): string | undefined {
  if (pathKind(host, cwd) !== "missing") return undefined;

  const found = findUnexpanded(cwd);
  if (!found) return undefined;

  return `${found.written} is not expanded in cwd. ${found.advice}`;
}

async function finishLaunch(draft: Launch, environment: StepEnvironment, variables: Launch["env"]): Promise<Launch> {
  if (!draft.cmdWords) return draft;

  const { finishCmdLaunch } = await import("../template/runnable/cmd_launch.ts");
  return finishCmdLaunch(draft, environment, variables);
}

async function startProcess(host: Host, launch: Launch, options: Omit<ProcessOptions, "argv">): Promise<number> {
  const { argv, script } = launch;
  if (!script) return await runProcess(host, { ...options, argv });

  using file = saveScript(host, script.text, script.extension);
  return await runProcess(host, { ...options, argv: [...argv, file.path, ...script.args] });
}

/** Saves a script in a private folder, since interpreters look beside a script for what it imports. */
function saveScript(host: Host, text: string, extension = ""): { path: string } & Disposable {
  if (!host.may("write")) throw new FailedError("Cannot save a script to run it", { hint: "Run with --allow-write." });

  const { files } = systemOf(host);
  let folder: string | undefined;

  function removeFolder(): void {
    if (folder) removeIfThere(host, folder);
  }

  try {
    folder = files.makeTempFolder("belt-");
    const path = `${folder}/script${extension}`;
    files.writeFile(path, text);

    return { path, [Symbol.dispose]: removeFolder };
  } catch (error) {
    removeFolder();
    throw new FailedError(`Cannot save a script to run it: ${systemReason(error)}`, { cause: error });
  }
}

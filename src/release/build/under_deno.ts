// Building needs Deno. Under Node or Bun, belt finds one and runs the same command line again there.
// So this file uses nothing of Deno itself.
import type { Context } from "../../command/command.ts";
import { FailedError, isFailure } from "../../core/errors.ts";
import { joinBytes } from "../../files/read.ts";
import { mainModuleUrl } from "../../platform/runtime.ts";
import { runProcess } from "../../shell/process.ts";
import { compareVersions } from "../upgrade/versions.ts";

/** The version that belt is tested with. It is the one to fetch, and the oldest to take from the PATH. */
const DENO_VERSION = "2.9.6";
const DENO_PACKAGE = `deno@${DENO_VERSION}`;

/** Makes a Deno print its version and the path of its binary, each on a line. */
const DESCRIBE_ARGS = ["eval", "--no-config", "console.log(Deno.version.deno); console.log(Deno.execPath())"];

type Attempt =
  | { readonly kind: "found"; readonly path: string }
  | { readonly kind: "failed"; readonly reason: string };

/** `command` is the start of a command line that runs some Deno. */
async function tryDeno({ host, signal }: Context, command: readonly string[]): Promise<Attempt> {
  const stdout: Uint8Array[] = [];
  const stderr: Uint8Array[] = [];
  const textOf = (chunks: Uint8Array[]) => new TextDecoder().decode(joinBytes(chunks)).trim();

  try {
    const status = await runProcess(host, {
      argv: [...command, ...DESCRIBE_ARGS],
      cwd: host.cwd(),
      signal,
      stdout: (chunk) => stdout.push(chunk.slice()),
      stderr: (chunk) => stderr.push(chunk.slice()),
    });
    if (status !== 0) return { kind: "failed", reason: textOf(stderr) || `${command[0]} ended with status ${status}` };
  } catch (error) {
    signal.throwIfAborted();
    if (!isFailure(error)) throw error;

    return { kind: "failed", reason: error.message };
  }

  const [version, path] = textOf(stdout).split(/\r?\n/).slice(-2);
  const isRecent = path !== undefined && compareVersions(version, DENO_VERSION) >= 0;

  return isRecent ? { kind: "found", path } : { kind: "failed", reason: `${command[0]} gave no ${DENO_PACKAGE}` };
}

/** The runtime's own package manager knows the user's registry settings, checks the package and caches it. */
function fetchCommand(): string[] {
  const { versions, execPath } = globalThis.process;
  if (versions.bun !== undefined) return [execPath, "x", "--bun", DENO_PACKAGE];

  return ["npm", "exec", "--yes", "--prefer-offline", `--package=${DENO_PACKAGE}`, "--", "deno"];
}

async function findOrFetchDeno(context: Context): Promise<string> {
  const installed = await tryDeno(context, ["deno"]);
  if (installed.kind === "found") return installed.path;

  const ui = await context.output();
  return await ui.spin(`Get Deno ${DENO_VERSION} from npm`, async () => {
    const fetched = await tryDeno(context, fetchCommand());
    if (fetched.kind === "found") return fetched.path;

    throw new FailedError(`Building an executable needs Deno, which could not be fetched from npm: ${fetched.reason}`, {
      hint: `Check the network, or put Deno ${DENO_VERSION} or later on the PATH. See https://deno.com.`,
    });
  });
}

/** Runs this command line again under Deno, and fails with its status if it fails. */
export async function rerunUnderDeno(context: Context): Promise<void> {
  const { host, signal } = context;
  const deno = await findOrFetchDeno(context);

  const argv = [deno, "run", "--allow-all", "--quiet", "--no-lock", mainModuleUrl(), ...host.args];
  const status = await runProcess(host, { argv, cwd: host.cwd(), signal, foreground: true });

  // It has printed its own error.
  if (status !== 0) throw new FailedError("", { status });
}

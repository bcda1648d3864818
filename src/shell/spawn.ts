// Starts a program, or says why it cannot be started.
import { exitStatus, FailedError } from "../core/errors.ts";
import { pathKind } from "../files/path_kind.ts";
import { resolvePath } from "../files/paths.ts";
import { systemReason } from "../platform/error_text.ts";
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import type { ChildProcess } from "../platform/system.ts";
import type { Launcher, LaunchOptions } from "./launcher.ts";

const launchOnPosix: Launcher = (_host, [name, ...args], options) => {
  const program = name.includes("/") ? resolvePath(options.cwd, name) : name;

  return [program, { ...options, args }];
};

export async function loadLauncher(host: Host): Promise<Launcher> {
  if (host.os !== "windows") return launchOnPosix;

  const { launchOnWindows } = await import("./windows/launch.ts");
  return launchOnWindows;
}

function spawnError(host: Host, name: string, error: unknown): FailedError {
  if (systemOf(host).errorKind(error) !== "notFound") {
    return new FailedError(`Cannot run ${name}: ${systemReason(error)}`, { status: exitStatus.cannotExecute });
  }

  const lacksGit = host.os === "windows" && name === "sh";
  const hint = lacksGit
    ? "Install Git for Windows, which brings it. Or write run as a list, or set shell to cmd or pwsh."
    : "Install it, or check the spelling.";

  return new FailedError(`Cannot run ${name}: it was not found`, { status: exitStatus.notFound, hint });
}

export function spawn(host: Host, launcher: Launcher, argv: readonly string[], options: LaunchOptions): ChildProcess {
  const [name] = argv;
  const { cwd } = options;
  if (!name) throw new FailedError("There is no program to run: the command is empty", { status: exitStatus.notFound });
  if (!host.may("run", name)) throw new FailedError(`Cannot run ${name}`, { hint: "Run with --allow-run." });
  if (pathKind(host, cwd) === "missing") throw new FailedError(`Cannot run in ${cwd}: there is no such folder`);

  const [program, spawnOptions] = launcher(host, argv, { ...options, env: { ...host.childEnv, ...options.env } });

  try {
    return systemOf(host).processes.spawn(program, spawnOptions);
  } catch (error) {
    throw spawnError(host, name, error);
  }
}

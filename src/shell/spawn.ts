// Starts a program, or says why it cannot be started.
import { exitStatus, FailedError } from "../core/errors.ts";
import { pathKind } from "../files/path_kind.ts";
import { dirname, resolvePath } from "../files/paths.ts";
import { systemReason } from "../platform/error_text.ts";
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import type { ChildProcess, SpawnOptions } from "../platform/system.ts";

/** Windows has no sh of its own, and the one from Git for Windows is usually not on the path. */
function findGitShell(host: Host, name: string): string | undefined {
  const isFile = (path: string) => pathKind(host, path) === "file";

  const searchPath = (host.env("PATH") ?? "").split(";").filter((folder) => folder !== "");
  const gitFolders = searchPath.filter((folder) => isFile(`${folder}/git.exe`));
  const installations = [...gitFolders.map(dirname), `${host.env("ProgramFiles")}/Git`];

  return installations.map((root) => resolvePath(root, "bin", `${name}.exe`)).find(isFile);
}

function findProgram(host: Host, name: string, cwd: string): string {
  if (name.includes("/")) return resolvePath(cwd, name);

  const needsGitShell = host.os === "windows" && (name === "sh" || name === "bash");
  if (!needsGitShell) return name;

  return findGitShell(host, name) ?? name;
}

function spawnError(host: Host, name: string, error: unknown): FailedError {
  if (systemOf(host).errorKind(error) !== "notFound") {
    return new FailedError(`Cannot run ${name}: ${systemReason(error)}`, { status: exitStatus.cannotExecute });
  }

  const lacksGit = host.os === "windows" && name === "sh";
  const hint = lacksGit ? "Install Git for Windows, which brings it." : "Install it, or check the spelling.";

  return new FailedError(`Cannot run ${name}: it was not found`, { status: exitStatus.notFound, hint });
}

export function spawn(
  host: Host,
  [name, ...args]: readonly string[],
  options: Omit<SpawnOptions, "args"> & { readonly cwd: string },
): ChildProcess {
  const { cwd } = options;
  if (!name) throw new FailedError("There is no program to run: the command is empty", { status: exitStatus.notFound });
  if (!host.may("run", name)) throw new FailedError(`Cannot run ${name}`, { hint: "Run with --allow-run." });
  if (pathKind(host, cwd) === "missing") throw new FailedError(`Cannot run in ${cwd}: there is no such folder`);

  try {
    const env = { ...host.childEnv, ...options.env };
    return systemOf(host).processes.spawn(findProgram(host, name, cwd), { ...options, args, env });
  } catch (error) {
    throw spawnError(host, name, error);
  }
}

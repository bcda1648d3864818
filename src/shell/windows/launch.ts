// What a step's command line needs on Windows.
import { dirname, resolvePath } from "../../files/paths.ts";
import type { Host } from "../../platform/host.ts";
import { windowsCommandLine } from "../../platform/windows/command_line.ts";
import { childVariable, isProgramFile, searchFolders, type Variables } from "../../platform/windows/find_program.ts";
import { POSIX_SHELL, posixScriptIndex } from "../interpreter.ts";
import type { Launcher } from "../launcher.ts";

/**
 * Git's shell rewrites what looks like a path, such as `/api`, when it starts a Windows program. The first variable is
 * the switch of Git for Windows, and the second that of MSYS2.
 */
const NO_PATH_CONVERSION: Variables = { MSYS_NO_PATHCONV: "1", MSYS2_ARG_CONV_EXCL: "*" };

/** A word that Git's shell reads as it was meant: a plain one, or one that gets quotes and has no backslash. */
const SURVIVES_MSYS = /^([\w./:=+,-]*|[^\\ ]* [^\\]*)$/;

/** Windows has no sh of its own, and the one from Git for Windows is usually not on the path. */
function findGitShell(host: Host, name: string): string | undefined {
  const gitFolders = searchFolders(host, {}).filter((folder) => isProgramFile(host, `${folder}/git.exe`));
  const installations = [...gitFolders.map(dirname), `${childVariable(host, {}, "ProgramFiles")}/Git`];

  return installations.map((root) => resolvePath(root, "bin", `${name}.exe`)).find((path) => isProgramFile(host, path));
}

function locate(host: Host, name: string, cwd: string): string {
  if (/[/\\]/.test(name)) return resolvePath(cwd, name);

  const needsGitShell = name === "sh" || name === "bash";
  return (needsGitShell ? findGitShell(host, name) : undefined) ?? name;
}

/**
 * Git's shell splits its command line by rules of its own: it expands `*`, takes `'` for a quote, and halves `\\`. A
 * script or an argument that this would change travels in a variable instead.
 */
function hideFromMsys(argv: readonly string[]): { argv: readonly string[]; env: Variables } {
  const scriptAt = posixScriptIndex(argv);
  if (scriptAt === undefined || argv.slice(scriptAt).every((word) => SURVIVES_MSYS.test(word))) {
    return { argv, env: {} };
  }

  const [script, name = "sh", ...args] = argv.slice(scriptAt);
  const variables = args.map((argument, index) => [`BELT_ARG_${index + 1}`, argument]);
  const references = variables.map(([variable]) => `"\${${variable}-}"`);

  return {
    argv: [...argv.slice(0, scriptAt), 'eval "$BELT_SCRIPT"', name],
    env: { ...Object.fromEntries(variables), BELT_SCRIPT: `set -- ${references.join(" ")}; ${script}` },
  };
}

function pathConversionFor(host: Host, name: string, env: Variables): Variables {
  const isChosen = Object.keys(NO_PATH_CONVERSION).some((variable) => childVariable(host, env, variable) !== undefined);

  return POSIX_SHELL.test(name) && !isChosen ? NO_PATH_CONVERSION : {};
}

export const launchOnWindows: Launcher = (host, argv, options) => {
  const { cwd, env: ownEnv = {} } = options;
  const hidden = hideFromMsys(argv);
  const [name, ...args] = hidden.argv;

  const env = { ...pathConversionFor(host, name, ownEnv), ...ownEnv, ...hidden.env };
  const { program, ...commandLine } = windowsCommandLine(host, [locate(host, name, cwd), ...args], env, cwd);

  return [program, { ...options, ...commandLine, env }];
};

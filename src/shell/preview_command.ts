// Runs the shell command that previews a choice.
import { hasStrayBytes, splitAtStrayBytes } from "../files/stray_bytes.ts";
import type { PreviewContext } from "../options/settings.ts";
import type { Host } from "../platform/host.ts";
import { ProcessTree } from "./process_tree.ts";
import { loadLauncher, spawn } from "./spawn.ts";

/** The choice travels in a variable, since on Windows a shell would read an argument a second time. */
const CHOICE_VARIABLE = "BELT_CHOICE";
const SET_CHOICE = `set -- "$${CHOICE_VARIABLE}"`;
/** A variable holds only text, so other bytes are escaped for `printf`. The dot keeps newlines at the end. */
const SET_ESCAPED_CHOICE = `set -- "$(printf %b. "$${CHOICE_VARIABLE}")"; set -- "\${1%.}"`;

export interface PreviewCommand {
  readonly script: string;
  /** A POSIX shell; `sh` by default. */
  readonly shell?: string;
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
}

function escapeForPrintf(text: string): string {
  const escape = (part: string | number) =>
    typeof part === "number" ? `\\0${part.toString(8)}` : part.replaceAll("\\", "\\\\");

  return splitAtStrayBytes(text).map(escape).join("");
}

/**
 * Gives what the command writes to stdout and stderr, as it comes. The command has no stdin and no terminal. When the
 * signal aborts or the reading stops, its whole tree is killed at once: this process may be about to end.
 */
export async function* runPreviewCommand(
  host: Host,
  { script, shell = "sh", cwd, env }: PreviewCommand,
  choice: string,
  { signal, columns, rows }: PreviewContext,
): AsyncGenerator<string> {
  const launcher = await loadLauncher(host);
  signal.throwIfAborted();

  const needsEscapes = hasStrayBytes(choice);
  const prelude = `exec 2>&1; ${needsEscapes ? SET_ESCAPED_CHOICE : SET_CHOICE}`;
  const child = spawn(host, launcher, [shell, "-c", `${prelude}\n${script}`], {
    cwd,
    env: {
      ...env,
      COLUMNS: `${columns}`,
      LINES: `${rows}`,
      [CHOICE_VARIABLE]: needsEscapes ? escapeForPrintf(choice) : choice,
    },
    detached: host.os !== "windows",
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  });

  const tree = new ProcessTree(host, child.pid);
  const reader = child.stdout.getReader();
  child.stderr.getReader().cancel().catch(() => {});

  // Windows soon gives the id of a process that has ended to another.
  let isIdStale = false;
  child.status.then(() => isIdStale = host.os === "windows");

  function stop(): void {
    signal.removeEventListener("abort", stop);
    if (!isIdStale) tree.signal("SIGKILL");
    reader.cancel().catch(() => {});
  }
  signal.addEventListener("abort", stop);

  try {
    const decoder = new TextDecoder();
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      yield decoder.decode(read.value, { stream: true });
    }
    await child.status;
  } finally {
    if (!signal.aborted) stop();
  }
}

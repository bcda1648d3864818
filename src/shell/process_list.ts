// The processes that are alive on this machine.
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";

export interface ProcessInfo {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  /** Known only where there is a /proc. */
  readonly session?: number;
  /** Whether it ignores SIGINT. Known only where there is a /proc. */
  readonly ignoresInterrupt?: boolean;
  /** The whole seconds since it started. Known only where there is no /proc. */
  readonly age?: number;
}

/** The fields of /proc/PID/stat that follow the program's name. */
const STAT_FIELD = { state: 0, parent: 1, group: 2, session: 3, ignoredSignals: 30 };
const SIGINT_BIT = 2;
const ZOMBIE = "Z";

function readProcFile(host: Host, pid: number, name: string): string | undefined {
  try {
    return systemOf(host).files.readText(`/proc/${pid}/${name}`);
  } catch {
    return undefined; // It has ended, or it is another user's.
  }
}

function readProcess(host: Host, pid: number): ProcessInfo | undefined {
  const stat = readProcFile(host, pid, "stat");
  if (stat === undefined) return undefined;

  // The name is in brackets, and may itself hold brackets and spaces.
  const fields = stat.slice(stat.lastIndexOf(") ") + 2).split(" ");
  if (fields[STAT_FIELD.state] === ZOMBIE) return undefined;

  return {
    pid,
    parent: Number(fields[STAT_FIELD.parent]),
    group: Number(fields[STAT_FIELD.group]),
    session: Number(fields[STAT_FIELD.session]),
    ignoresInterrupt: (Number(fields[STAT_FIELD.ignoredSignals]) & SIGINT_BIT) !== 0,
  };
}

function listFromProc(host: Host): ProcessInfo[] | undefined {
  if (host.os !== "linux" || !host.may("read", "/proc")) return undefined;

  try {
    const entries = systemOf(host).files.listFolder("/proc").filter(({ name }) => /^\d+$/.test(name));
    return entries.flatMap(({ name }) => readProcess(host, Number(name)) ?? []);
  } catch {
    return undefined; // It is not mounted, or Deno keeps it for --allow-all.
  }
}

/** Reads `[[DAYS-]HOURS:]MINUTES:SECONDS`. */
function toSeconds(elapsed: string): number {
  const [seconds, minutes = 0, hours = 0, days = 0] = elapsed.split(/[-:]/).map(Number).reverse();

  return ((days * 24 + hours) * 60 + minutes) * 60 + seconds;
}

function listFromPs(host: Host): ProcessInfo[] | undefined {
  if (!host.may("run", "ps")) return undefined;

  try {
    const args = ["-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "stat=", "-o", "etime="];
    const { stdout } = systemOf(host).processes.runSync("ps", { args });
    const rows = stdout.trim().split("\n").map((line) => line.trim().split(/\s+/));

    return rows.filter(([, , , state]) => !state?.startsWith(ZOMBIE))
      .map(([pid, parent, group, _state, elapsed = ""]) => {
        return { pid: Number(pid), parent: Number(parent), group: Number(group), age: toSeconds(elapsed) };
      });
  } catch {
    return undefined; // It is not installed.
  }
}

/** Gives undefined where processes cannot be listed. */
export function listProcesses(host: Host): ProcessInfo[] | undefined {
  if (host.os === "windows") return undefined;

  return listFromProc(host) ?? listFromPs(host);
}

/** The words of a process's command line, and then those of its variables. macOS leaves out those of its own programs. */
function wordsFromPs(host: Host, pid: number): string[] {
  const { stdout } = systemOf(host).processes.runSync("ps", { args: ["eww", "-o", "command=", "-p", String(pid)] });

  return stdout.split(/\s+/);
}

/** Whether a process was started with a variable, or undefined if the system does not show its variables. */
export function hasVariable(host: Host, process: ProcessInfo, name: string, value: string): boolean | undefined {
  const wanted = `${name}=${value}`;

  const isFromProc = process.session !== undefined;
  if (isFromProc) return readProcFile(host, process.pid, "environ")?.split("\0").includes(wanted) ?? false;

  const words = wordsFromPs(host, process.pid);
  if (words.includes(wanted)) return true;

  return words.some((word) => word.startsWith("PATH=")) ? false : undefined;
}

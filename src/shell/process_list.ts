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

function listFromPs(host: Host): ProcessInfo[] | undefined {
  if (!host.may("run", "ps")) return undefined;

  try {
    const args = ["-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "stat="];
    const { stdout } = systemOf(host).processes.runSync("ps", { args });
    const rows = stdout.trim().split("\n").map((line) => line.trim().split(/\s+/));

    return rows.filter(([, , , state]) => !state?.startsWith(ZOMBIE))
      .map(([pid, parent, group]) => ({ pid: Number(pid), parent: Number(parent), group: Number(group) }));
  } catch {
    return undefined; // It is not installed.
  }
}

/** Gives undefined where processes cannot be listed. */
export function listProcesses(host: Host): ProcessInfo[] | undefined {
  if (host.os === "windows") return undefined;

  return listFromProc(host) ?? listFromPs(host);
}

/** Whether a process was started with a variable. Without a /proc that cannot be seen, and the answer is no. */
export function hasVariable(host: Host, process: ProcessInfo, name: string, value: string): boolean {
  const isFromProc = process.session !== undefined;
  if (!isFromProc) return false;

  const variables = readProcFile(host, process.pid, "environ")?.split("\0") ?? [];
  return variables.includes(`${name}=${value}`);
}

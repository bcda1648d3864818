import { isCancelled } from "../core/errors.ts";
import { sleep } from "../output/timing.ts";
import type { Host, StopSignal } from "../platform/host.ts";
import { runningTime } from "../platform/timers.ts";

/** Set for a child that shares this process's group. Its orphans can be told from our neighbours only by this. */
export const MARK_VARIABLE = "BELT_STEP_ID";

interface Member {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  /** This and the next are known only where there is a /proc. */
  readonly session?: number;
  readonly ignoresInterrupt?: boolean;
}

const SIGINT_BIT = 2;

function fromProc(): Member[] {
  return [...Deno.readDirSync("/proc")].filter(({ name }) => /^\d+$/.test(name)).flatMap(({ name }) => {
    try {
      const stat = Deno.readTextFileSync(`/proc/${name}/stat`);
      const fields = stat.slice(stat.lastIndexOf(") ") + 2).split(" ");
      if (fields[0] === "Z") return [];
      const { 1: parent, 2: group, 3: session, 30: ignored } = fields.map(Number);
      return [{ pid: Number(name), parent, group, session, ignoresInterrupt: (ignored & SIGINT_BIT) !== 0 }];
    } catch {
      return []; // It ended meanwhile.
    }
  });
}

function fromPs(): Member[] {
  const { stdout } = new Deno.Command("ps", { args: ["-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "stat="] })
    .outputSync();
  return new TextDecoder().decode(stdout).trim().split("\n").map((line) => line.trim().split(/\s+/))
    .filter((fields) => !fields[3]?.startsWith("Z"))
    .map(([pid, parent, group]) => ({ pid: Number(pid), parent: Number(parent), group: Number(group) }));
}

function livingProcesses(host: Host): Member[] | undefined {
  if (host.os === "windows") return undefined;
  const lists = [];
  if (host.os === "linux" && host.may("read", "/proc")) lists.push(fromProc);
  if (host.may("run", "ps")) lists.push(fromPs);
  for (const list of lists) {
    try {
      return list();
    } catch { /* Not allowed, or not installed. */ }
  }
}

function hasMark({ pid, session }: Member, mark: string): boolean {
  try {
    if (session === undefined) return false;
    return Deno.readTextFileSync(`/proc/${pid}/environ`).split("\0").includes(`${MARK_VARIABLE}=${mark}`);
  } catch {
    return false; // It has ended, or it is another user's.
  }
}

/** A child and all that it has started. Those seen once are remembered, since they lose their parent when it ends. */
export class ProcessTree {
  readonly #host: Host;
  readonly #leader: number;
  readonly #mark: string | undefined;
  #known: Set<number>;

  /** With no `mark`, the leader has a session and a group of its own. */
  constructor(host: Host, leader: number, mark?: string) {
    this.#host = host;
    this.#leader = leader;
    this.#mark = mark;
    this.#known = new Set([leader]);
  }

  /** The members that are alive, or undefined where processes cannot be listed. */
  living(): Member[] | undefined {
    const all = livingProcesses(this.#host);
    if (!all) return undefined;
    const ourSession = all.find(({ pid }) => pid === Deno.pid)?.session;
    const belongs = (entry: Member) =>
      this.#mark === undefined
        ? entry.group === this.#leader || entry.session === this.#leader
        : entry.session === ourSession && hasMark(entry, this.#mark);
    const members = new Set(all.filter((entry) => this.#known.has(entry.pid) || belongs(entry)));
    for (const { pid } of members) {
      for (const entry of all) if (entry.parent === pid) members.add(entry);
    }
    this.#known = new Set([...members].map(({ pid }) => pid));
    return [...members];
  }

  /** The members that a key at our terminal signals. */
  inOurGroup(): Member[] {
    const group = livingProcesses(this.#host)?.find(({ pid }) => pid === Deno.pid)?.group;
    return (this.living() ?? []).filter((member) => member.group === group);
  }

  /**
   * Sends each member the signal, once, and gives those that got it. Members in a session of their own can be spared:
   * whoever set them apart, such as another `belt`, passes signals on, and they would get two.
   */
  signal(name: StopSignal | "SIGKILL", { spareOtherSessions = false } = {}): Member[] {
    const living = this.living() ?? [{ pid: this.#leader, parent: Deno.pid, group: this.#leader }];
    const home = spareOtherSessions ? living.find(({ pid }) => pid === this.#leader)?.session : undefined;
    const targets = living.filter(({ session }) => home === undefined || session === home);
    const ownsGroup = this.#mark === undefined;
    // A group is signalled in one stroke, which a member that forks meanwhile cannot slip through.
    if (ownsGroup) this.#send(-this.#leader, name);
    for (const { pid, group } of targets) if (!ownsGroup || group !== this.#leader) this.#send(pid, name);
    return targets;
  }

  #send(pid: number, name: StopSignal | "SIGKILL"): void {
    try {
      if (this.#host.os !== "windows") Deno.kill(pid, name);
      else new Deno.Command("taskkill", { args: ["/T", "/F", "/PID", String(pid)] }).outputSync();
    } catch { /* It ended meanwhile. */ }
  }
}

/** How long a process that nobody is watching gets between SIGTERM and SIGKILL. */
const GRACE_MS = 3000;
/** The same when this process is itself told to stop. It is under the 10 s that `docker stop` allows us. */
const TIDY_MS = 9000;

/** The stopping of a process tree, from the first signal until none of it is left. */
export class Shutdown {
  readonly reason: unknown;
  readonly #host: Host;
  readonly #tree: ProcessTree;
  readonly #name: StopSignal;
  readonly #told: Member[];
  readonly cancelKill: (() => void) | undefined;

  constructor(host: Host, tree: ProcessTree, reason: unknown, sharesTerminal: boolean) {
    this.reason = reason;
    this.#host = host;
    this.#tree = tree;
    this.#name = isCancelled(reason) ? reason.signal : "SIGTERM";
    const sentByTerminal = this.#name === "SIGINT" && sharesTerminal;
    this.#told = sentByTerminal ? tree.inOurGroup() : tree.signal(this.#name, { spareOtherSessions: true });
    // After Ctrl+C somebody is there to press it again.
    if (this.#name === "SIGINT") return;
    this.cancelKill = host.after(isCancelled(reason) ? TIDY_MS : GRACE_MS, () => tree.signal("SIGKILL"));
  }

  async #waitWhileAny(test: (member: Member) => boolean, ms: number): Promise<void> {
    const deadline = runningTime(this.#host) + ms;
    while (this.#tree.living()?.some(test) && runningTime(this.#host) < deadline) await sleep(this.#host, 40);
  }

  /** After the child has ended: lets what it started finish tidying, and makes sure that nothing lives on. */
  async sweep(): Promise<void> {
    // A shell starts its background jobs with SIGINT ignored, so those have nothing to finish.
    const tidying = this.#told.filter(({ ignoresInterrupt }) => this.#name !== "SIGINT" || !ignoresInterrupt);
    const pids = new Set(tidying.map(({ pid }) => pid));
    const mayBeIgnoring = this.#name === "SIGINT" && tidying.some((member) => member.ignoresInterrupt === undefined);
    await this.#waitWhileAny(({ pid }) => pids.has(pid), mayBeIgnoring ? GRACE_MS : TIDY_MS);
    this.#tree.signal("SIGTERM");
    await this.#waitWhileAny(() => true, GRACE_MS);
    this.#tree.signal("SIGKILL");
  }
}

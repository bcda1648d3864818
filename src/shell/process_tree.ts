import type { Host, StopSignal } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import { hasVariable, listProcesses, type ProcessInfo } from "./process_list.ts";

/** Set for a child that shares this process's group. Only this tells its orphans from unrelated processes. */
export const MARK_VARIABLE = "BELT_STEP_ID";

/** The process that adopts orphans. */
const INIT_PID = 1;

/** A child and all that it has started. Those seen once are remembered, since they lose their parent when it ends. */
export class ProcessTree {
  readonly #host: Host;
  readonly #leader: number;
  readonly #mark: string | undefined;
  readonly #startedAt: number;
  #knownPids: Set<number>;

  /** `mark` is the child's value of `MARK_VARIABLE`. With none, the child has a session and a group of its own. */
  constructor(host: Host, leader: number, mark?: string) {
    this.#host = host;
    this.#leader = leader;
    this.#mark = mark;
    this.#startedAt = host.now();
    this.#knownPids = new Set([leader]);
  }

  get #ownPid(): number {
    return systemOf(this.#host).processes.pid;
  }

  #isMember(process: ProcessInfo, own: ProcessInfo | undefined): boolean {
    if (this.#knownPids.has(process.pid)) return true;
    if (process.pid === own?.pid) return false;
    if (this.#mark === undefined) return process.group === this.#leader || process.session === this.#leader;

    const hasSessions = process.session !== undefined;
    const isCandidate = hasSessions ? process.session === own?.session : this.#isYoungOrphan(process, own);
    if (!isCandidate) return false;

    // Where the mark cannot be seen, being such an orphan has to do.
    return hasVariable(this.#host, process, MARK_VARIABLE, this.#mark) ?? true;
  }

  /** Without a /proc: whether a process of our own group has lost its parent, and is no older than the child. */
  #isYoungOrphan({ parent, group, age = Infinity }: ProcessInfo, own: ProcessInfo | undefined): boolean {
    const leaderAge = (this.#host.now() - this.#startedAt) / 1000;

    return parent === INIT_PID && group === own?.group && age <= leaderAge;
  }

  /** The members that are alive, or undefined where processes cannot be listed. */
  living(): ProcessInfo[] | undefined {
    const all = listProcesses(this.#host);
    if (!all) return undefined;

    const own = all.find(({ pid }) => pid === this.#ownPid);
    const members = new Set(all.filter((process) => this.#isMember(process, own)));

    // The loop also visits the members that it adds, and so finds every descendant.
    for (const member of members) {
      for (const child of all.filter(({ parent }) => parent === member.pid)) members.add(child);
    }

    this.#knownPids = new Set([...members].map(({ pid }) => pid));
    return [...members];
  }

  /** The members that a key at our terminal signals. */
  inOwnGroup(): ProcessInfo[] {
    const ownGroup = listProcesses(this.#host)?.find(({ pid }) => pid === this.#ownPid)?.group;
    const members = this.living() ?? [];

    return members.filter(({ group }) => group === ownGroup);
  }

  /**
   * Sends each member the signal, once, and gives those that got it. Members in a session of their own can be spared:
   * whoever set them apart, such as another `belt`, passes signals on, and they would get two.
   */
  signal(signal: StopSignal | "SIGKILL", { spareOtherSessions = false } = {}): ProcessInfo[] {
    let targets = this.living() ?? [{ pid: this.#leader, parent: this.#ownPid, group: this.#leader }];

    const leaderSession = targets.find(({ pid }) => pid === this.#leader)?.session;
    if (spareOtherSessions && leaderSession !== undefined) {
      targets = targets.filter(({ session }) => session === leaderSession);
    }

    // A group is signalled in one stroke, which a member that forks meanwhile cannot slip through.
    const hasOwnGroup = this.#mark === undefined;
    if (hasOwnGroup) this.#send(-this.#leader, signal);

    for (const { pid, group } of targets) {
      const wasSignalled = hasOwnGroup && group === this.#leader;
      if (!wasSignalled) this.#send(pid, signal);
    }

    return targets;
  }

  #send(pid: number, signal: StopSignal | "SIGKILL"): void {
    const { processes } = systemOf(this.#host);

    try {
      if (this.#host.os === "windows") processes.runSync("taskkill", { args: ["/T", "/F", "/PID", String(pid)] });
      else processes.kill(pid, signal);
    } catch { /* It ended meanwhile. */ }
  }
}

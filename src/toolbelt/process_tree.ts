import type { Host, StopSignal } from "../terminal/host.ts";

interface Entry {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
}

function fromProc(): Entry[] {
  return [...Deno.readDirSync("/proc")].filter(({ name }) => /^\d+$/.test(name)).flatMap(({ name }) => {
    try {
      const stat = Deno.readTextFileSync(`/proc/${name}/stat`);
      const [state, parent, group] = stat.slice(stat.lastIndexOf(") ") + 2).split(" ");
      return state === "Z" ? [] : [{ pid: Number(name), parent: Number(parent), group: Number(group) }];
    } catch {
      return []; // It ended meanwhile.
    }
  });
}

function fromPs(): Entry[] {
  const { stdout } = new Deno.Command("ps", { args: ["-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "stat="] })
    .outputSync();
  return new TextDecoder().decode(stdout).trim().split("\n").map((line) => line.trim().split(/\s+/))
    .filter((fields) => !fields[3]?.startsWith("Z"))
    .map(([pid, parent, group]) => ({ pid: Number(pid), parent: Number(parent), group: Number(group) }));
}

function livingProcesses(): Entry[] | undefined {
  for (const list of Deno.build.os === "linux" ? [fromProc, fromPs] : [fromPs]) {
    try {
      return list();
    } catch { /* Not allowed, or not installed. */ }
  }
}

/** A child and all that it has started. Those seen once are remembered, since they lose their parent when it ends. */
export class ProcessTree {
  readonly #host: Host;
  readonly #leader: number;
  readonly #hasOwnGroup: boolean;
  #known: Set<number>;

  constructor(host: Host, leader: number, hasOwnGroup: boolean) {
    [this.#host, this.#leader, this.#hasOwnGroup, this.#known] = [host, leader, hasOwnGroup, new Set([leader])];
  }

  /** The members that are alive, or undefined where processes cannot be listed. */
  living(): Entry[] | undefined {
    const all = this.#host.os === "windows" ? undefined : livingProcesses();
    if (!all) return undefined;
    const members = new Set(
      all.filter(({ pid, group }) => this.#known.has(pid) || (this.#hasOwnGroup && group === this.#leader)),
    );
    for (const { pid } of members) for (const entry of all) if (entry.parent === pid) members.add(entry);
    this.#known = new Set([...members].map(({ pid }) => pid));
    return [...members];
  }

  /** Sends each member the signal, once. */
  signal(name: StopSignal | "SIGKILL"): void {
    const outside = (this.living() ?? [{ pid: this.#leader, group: this.#leader }]).filter(({ group }) =>
      !this.#hasOwnGroup || group !== this.#leader
    );
    for (const pid of [...this.#hasOwnGroup ? [-this.#leader] : [], ...outside.map(({ pid }) => pid)]) {
      try {
        if (this.#host.os !== "windows") Deno.kill(pid, name);
        else new Deno.Command("taskkill", { args: ["/T", "/F", "/PID", String(pid)] }).outputSync();
      } catch { /* It ended meanwhile. */ }
    }
  }
}

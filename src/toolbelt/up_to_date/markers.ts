// A run leaves a marker file while it lasts. So a run that was killed is known later, and runs that overlap know of
// each other. Overlapping runs may have mixed their outputs, and neither counts as a success.
import { sharedBy } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import type { Store } from "./store.ts";

const MARKER_NAME = /^running-(\d+)-\w+$/;

export function hasMarkers(store: Store): boolean {
  return store.list().some((name) => MARKER_NAME.test(name));
}

/** The marker of a run of this process. */
export class Marker {
  readonly #store: Store;
  readonly #name: string;
  readonly #ownMarkers: Set<string>;
  #foundOthers = false;

  private constructor(store: Store, name: string) {
    this.#store = store;
    this.#name = name;
    this.#ownMarkers = sharedBy(store.host, "run markers", () => new Set());
  }

  /** Gives nothing if it cannot be written. */
  static place(store: Store): Marker | undefined {
    const { pid } = systemOf(store.host).processes;
    const name = `running-${pid}-${Math.random().toString(36).slice(2)}0`;
    if (!store.write(name, {})) return undefined;

    const marker = new Marker(store, name);
    marker.#ownMarkers.add(name);
    marker.#meetOthers();

    return marker;
  }

  /** Whether no other run of the command has overlapped this one so far. */
  get isAlone(): boolean {
    return !this.#foundOthers && this.#store.read(this.#name, []) !== undefined;
  }

  remove(): void {
    this.#ownMarkers.delete(this.#name);
    this.#store.remove(this.#name);
  }

  #meetOthers(): void {
    const others = this.#store.list().filter((name) => name !== this.#name && MARKER_NAME.test(name));

    for (const name of others) {
      if (this.#isLive(name)) {
        this.#foundOthers = true;
        this.#spoil(name);
      } else {
        this.#store.remove(name);
      }
    }
  }

  #isLive(name: string): boolean {
    const { processes } = systemOf(this.#store.host);
    const pid = Number(MARKER_NAME.exec(name)![1]);

    // In a container, every run may get the same id.
    return pid === processes.pid ? this.#ownMarkers.has(name) : processes.isAlive(pid);
  }

  /** Makes another run's marker unreadable, which tells that run of the overlap. It stays, for a third run to find. */
  #spoil(name: string): void {
    try {
      using file = systemOf(this.#store.host).files.open(`${this.#store.folder}/${name}`, "write");
      file.write(new TextEncoder().encode("overlapped"));
    } catch { /* That run has just ended. */ }
  }
}

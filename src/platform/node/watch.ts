// Changes in folders, at any depth.
import type { FSWatcher } from "node:fs";
import { builtinModule } from "../runtime.ts";
import type { FileEvent } from "../system.ts";

/**
 * Where the system itself watches a whole tree. Elsewhere Node's `recursive` watches every single file, and throws
 * where nothing can catch it if one has just gone, so each folder gets a plain watcher instead.
 */
const RECURSIVE_PLATFORMS = ["darwin", "win32"];

function kindAt(path: string): "folder" | "other" | "missing" {
  try {
    return builtinModule("node:fs").lstatSync(path).isDirectory() ? "folder" : "other";
  } catch {
    return "missing";
  }
}

class TreeWatcher {
  readonly #recursive = RECURSIVE_PLATFORMS.includes(process.platform);
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #report: (event: FileEvent) => void;

  constructor(report: (event: FileEvent) => void) {
    this.#report = report;
  }

  add(folder: string): void {
    const { readdirSync, watch } = builtinModule("node:fs");

    try {
      const watcher = watch(folder, { recursive: this.#recursive }, (type, name) => this.#onEvent(folder, type, name));
      watcher.on("error", () => this.#report({ kind: "remove", paths: [folder] }));
      this.#watchers.set(folder, watcher);
      if (this.#recursive) return;

      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isDirectory()) this.add(`${folder}/${entry.name}`);
      }
    } catch { /* It has just gone or may not be read, or the limit on watches is reached. The caller also polls. */ }
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.close();
  }

  #remove(root: string): void {
    if (!this.#watchers.has(root)) return;

    for (const [folder, watcher] of this.#watchers) {
      if (folder !== root && !folder.startsWith(`${root}/`)) continue;

      watcher.close();
      this.#watchers.delete(folder);
    }
  }

  #onEvent(folder: string, type: "change" | "rename", name: string | null): void {
    const path = name ? `${folder}/${name}` : folder;
    if (type === "change") return this.#report({ kind: "modify", paths: [path] });

    const kind = kindAt(path);
    if (name && !this.#recursive) {
      this.#remove(path);
      if (kind === "folder") this.add(path);
    }
    if (kind !== "missing") return this.#report({ kind: "other", paths: [path] });

    // A folder's own removal is reported like that of something in it with the same name.
    const mayBeFolder = folder.endsWith(`/${name}`);
    this.#report({ kind: "remove", paths: mayBeFolder ? [path, folder] : [path] });
  }
}

export async function* watchTrees(folders: readonly string[], closed: AbortSignal): AsyncGenerator<FileEvent> {
  if (closed.aborted) return;

  const queue: FileEvent[] = [];
  let wake = () => {};
  const watcher = new TreeWatcher((event) => {
    queue.push(event);
    wake();
  });
  closed.addEventListener("abort", () => wake());

  try {
    for (const folder of folders) watcher.add(folder);

    // The watching starts after an import, and what changed meanwhile has left no event.
    yield { kind: "other", paths: folders };

    while (!closed.aborted) {
      if (queue.length > 0) yield* queue.splice(0);
      else await new Promise<void>((resolve) => wake = resolve);
    }
  } finally {
    watcher.close();
  }
}

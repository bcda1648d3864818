// What the code needs of the operating system beyond streams and the clock. Each runtime implements it once.

/** What is at a path. */
export interface FileInfo {
  readonly isFile: boolean;
  readonly isDirectory: boolean;
  readonly isSymlink: boolean;
  readonly size: number;
  /** The type and permission bits; undefined where the system has none. */
  readonly mode: number | undefined;
  readonly ownerId: number | undefined;
  /** Together these three tell a file from another that has replaced it. */
  readonly device: number;
  readonly inode: number | undefined;
  readonly createdAt: number | undefined;
  /** When the content last changed, in milliseconds since 1970. */
  readonly modifiedAt: number | undefined;
  /** When the content or the metadata last changed. Unlike `modifiedAt`, no program can set it back. */
  readonly changedAt: number | undefined;
}

/** One name in a folder. A link is neither a file nor a directory. */
export interface FolderEntry {
  readonly name: string;
  readonly isFile: boolean;
  readonly isDirectory: boolean;
  readonly isSymlink: boolean;
}

export interface OpenFile extends Disposable {
  /** Reads into a buffer, and gives the number of bytes read: 0 at the end. */
  read(buffer: Uint8Array): number;
  /** Writes all of it. */
  write(bytes: Uint8Array): void;
  /** Returns once what was written is on the disk. */
  flush(): void;
  close(): void;
}

export interface FileEvent {
  /** `access` changes nothing; `modify` changes a file or folder that stays; `other` is anything else. */
  readonly kind: "access" | "modify" | "remove" | "other";
  readonly paths: readonly string[];
}

export interface FileEvents extends AsyncIterable<FileEvent> {
  close(): void;
}

/** Paths are full paths. Each method throws what the system reports; `System.errorKind` tells the common cases apart. */
export interface FileSystem {
  /** Follows links. */
  stat(path: string): FileInfo;
  /** Describes a link itself. */
  lstat(path: string): FileInfo;
  realPath(path: string): string;
  listFolder(path: string): FolderEntry[];
  listFolderAsync(path: string): Promise<FolderEntry[]>;
  readBytes(path: string): Uint8Array;
  readText(path: string): string;
  writeFile(path: string, content: string | Uint8Array): void;
  /** `write` needs a file that exists, and `create` one that does not. */
  open(path: string, access: "read" | "write" | "create", mode?: number): OpenFile;
  /** Makes any missing parents too. */
  makeFolder(path: string, mode?: number): void;
  makeTempFolder(prefix: string): string;
  makeTempFile(prefix: string, suffix: string): string;
  chmod(path: string, mode: number): void;
  rename(from: string, to: string): void;
  /** Removes a file, or a folder with all that it holds. */
  remove(path: string): void;
  /** Reports changes in some folders, at any depth. */
  watch(folders: readonly string[]): FileEvents;
}

/** The signals that are sent or listened for. */
export type SignalName =
  | "SIGCHLD"
  | "SIGCONT"
  | "SIGHUP"
  | "SIGINT"
  | "SIGKILL"
  | "SIGQUIT"
  | "SIGSTOP"
  | "SIGTERM"
  | "SIGTSTP"
  | "SIGURG"
  | "SIGWINCH";

export interface SpawnOptions {
  readonly args: readonly string[];
  /** On Windows, `args` are joined with spaces and not quoted. Nor is the program, so its path may hold no space. */
  readonly verbatimArguments?: boolean;
  readonly cwd?: string;
  /** Added to this process's variables. */
  readonly env?: Readonly<Record<string, string>>;
  /** Starts it in a session of its own, where the terminal's signals do not reach it. */
  readonly detached?: boolean;
  readonly stdin?: "inherit" | "null";
  readonly stdout?: "inherit" | "piped";
  readonly stderr?: "inherit" | "piped";
  /** Ends it with SIGTERM. */
  readonly signal?: AbortSignal;
}

/** The part of a web stream's reader that is used. Node takes long to load the real ones. */
export interface OutputReader {
  read(): Promise<{ done: false; value: Uint8Array } | { done: true; value?: unknown }>;
  /** Closes the pipe, and ends a pending read. */
  cancel(): Promise<void>;
}

export interface ChildProcess {
  readonly pid: number;
  /** The exit status, which is 128 plus the number of the signal if one ended it. */
  readonly status: Promise<{ readonly code: number }>;
  /** May be read only if it is piped. */
  readonly stdout: { getReader(): OutputReader };
  /** May be read only if it is piped. */
  readonly stderr: { getReader(): OutputReader };
  /** Lets this process end while it is still reading from the child. */
  unref?(): void;
}

/** A signal that this process ends by. */
export interface FatalSignal {
  readonly signal: SignalName;
  /** Whom to send it to, as for `kill`. */
  readonly target: number;
  /** Removes the listeners that would catch it. */
  releaseListeners(): void;
}

export interface Processes {
  /** This process's id. */
  readonly pid: number;
  /** The id of the user that this process runs as; undefined on Windows. */
  userId(): number | undefined;
  /** Starts a program. A stream is inherited unless the options say otherwise. */
  spawn(program: string, options: SpawnOptions): ChildProcess;
  /** Runs a short program to its end, and gives what it printed. It has no stdin unless given one, or its descriptor. */
  runSync(
    program: string,
    options: Pick<SpawnOptions, "args" | "detached"> & { readonly stdin?: "inherit" | number },
  ): { readonly success: boolean; readonly stdout: string };
  /** A negative id names a process group, and 0 names this process's own group. */
  kill(pid: number, signal: SignalName): void;
  /** Whether a process exists. Where that cannot be found out, the answer is yes. */
  isAlive(pid: number): boolean;
  /** Listens for any signal, until the returned function is called. For the stop signals use `Host.onSignal`. */
  onSignal(signal: SignalName, callback: () => void): () => void;
  /** Ends this process. With `fatal` it ends by that signal, once all that listens for the exit has run. */
  exit(status: number, fatal?: FatalSignal): never;
  /** Calls back with the next error that nothing has caught, which is about to end the process. */
  onUncaught(callback: (error: unknown) => void): void;
  /** Calls back when code writes to the terminal straight through the runtime, until the returned function is called. */
  onDirectWrite(callback: () => void): () => void;
}

/**
 * Files, processes and sockets. Check `Host.may` before using them, so that Deno never asks for a permission.
 *
 * @internal
 */
export interface System {
  readonly files: FileSystem;
  readonly processes: Processes;
  /** Opens a TCP connection and closes it again. It rejects if nothing listens there. */
  probePort(hostname: string, port: number, signal: AbortSignal): Promise<void>;
  /** Lets signals and finished IO be delivered, more cheaply than a first timer does. */
  yieldToEvents(): Promise<void>;
  errorKind(error: unknown): "notFound" | "permissionDenied" | "other";
}

// The host under Node, and under Bun, which has the same API. Node's modules are slow to load, and `process.stdout`
// loads several, so each is taken only by the function that needs it.
import type { Host, Size } from "../host.ts";
import { createProcessHost, type OutputDevice } from "../process_host.ts";
import { builtinModule, isWindows } from "../runtime.ts";
import type { OutputReader } from "../system.ts";
import { isBun, streamReader } from "./readers.ts";
import { nodeSystem } from "./system.ts";

type StreamName = "stdout" | "stderr";

/** What Node's own streams have beyond their documented members. */
interface StreamInternals {
  readonly _handle?: { setBlocking?(isBlocking: boolean): void };
  _refreshSize?(): void;
}

const STDIN = 0;
const DESCRIPTORS = { stdout: 1, stderr: 2 };
const EVAL_FLAG = /^(-e|-p|-pe|--eval|--print)(=|$)/;

function isTerminal(descriptor: number): boolean {
  try {
    // A pipe or a file is told without loading node:tty.
    const mayBeOne = isWindows() || builtinModule("node:fs").fstatSync(descriptor).isCharacterDevice();
    return mayBeOne && builtinModule("node:tty").isatty(descriptor);
  } catch {
    return false; // It is closed.
  }
}

function outputDevice(name: StreamName): OutputDevice {
  const descriptor = DESCRIPTORS[name];

  function writeSync(bytes: Uint8Array): number {
    // Only the stream turns UTF-8 into what a Windows console shows.
    const needsStream = isWindows() && isTerminal(descriptor);
    if (!needsStream) return builtinModule("node:fs").writeSync(descriptor, bytes);

    process[name].write(bytes);
    return bytes.length;
  }

  return { writeSync, isTerminal: () => isTerminal(descriptor) };
}

/**
 * Node queues what `console` prints to a full pipe. The host's own writes would overtake that, and an exit would drop
 * it. So the stream is made to block, as under Deno, when it is first used.
 */
function blockOnFirstUse(name: StreamName): void {
  const property = Object.getOwnPropertyDescriptor(process, name);
  if (!property?.get || !property.configurable) return;

  function get(): unknown {
    Object.defineProperty(process, name, property!);

    const stream = process[name] as StreamInternals;
    stream._handle?.setBlocking?.(true);
    return stream;
  }

  const mayBeInUse = process.getActiveResourcesInfo().includes("PipeWrap");
  if (mayBeInUse) get();
  else Object.defineProperty(process, name, { ...property, get });
}

function standardInput(): Host["stdin"] {
  let reader: OutputReader | undefined;

  async function read(): Promise<Uint8Array | undefined> {
    reader ??= streamReader(process.stdin);

    const result = await reader.read();
    return result.done ? undefined : result.value;
  }

  return { isTerminal: () => isTerminal(STDIN), read };
}

/** A stream that knows the window's size. */
function openWindow(): (Partial<Size> & StreamInternals) | undefined {
  if (isTerminal(DESCRIPTORS.stdout)) return process.stdout;
  if (isTerminal(DESCRIPTORS.stderr)) return process.stderr;
  if (isWindows() || !isTerminal(STDIN)) return undefined;

  try {
    const { WriteStream } = builtinModule("node:tty");
    return new WriteStream(builtinModule("node:fs").openSync("/dev/tty", "w"));
  } catch {
    return undefined; // The process has no controlling terminal.
  }
}

/** Without `getBuiltinModule` no file can be read and nothing printed, so not even `main` could report this. */
function refuseOldRuntime(): never {
  const running = isBun() ? `Bun ${process.versions.bun}` : `Node ${process.versions.node}`;
  console.error(`Error: This program needs Node 20.16, Node 22.3, a later Node or a recent Bun. This is ${running}.`);

  process.exit(1);
}

function programArguments(): string[] {
  const hasScript = !process.execArgv.some((flag) => EVAL_FLAG.test(flag));
  return process.argv.slice(hasScript ? 2 : 1);
}

export function createNodeHost(): Host {
  if (!process.getBuiltinModule) refuseOldRuntime();

  let window: ReturnType<typeof openWindow>;

  function consoleSize(): Size {
    window ??= openWindow();

    // The stream keeps the size that it last heard of, and a job in the background hears of none.
    window?._refreshSize?.();
    return { columns: window?.columns ?? 0, rows: window?.rows ?? 0 };
  }

  blockOnFirstUse("stdout");
  blockOnFirstUse("stderr");

  return createProcessHost({
    args: programArguments(),
    os: isWindows() ? "windows" : process.platform,
    stdout: outputDevice("stdout"),
    stderr: outputDevice("stderr"),
    stdin: standardInput(),
    env: (name) => Object.hasOwn(process.env, name) ? process.env[name] : undefined,
    may: () => true,
    cwd: () => process.cwd(),
    system: nodeSystem,
    consoleSize,
    loadTerminal: async () => (await import("./terminal.ts")).nodeTerminal,
  });
}

// Detects output that does not come through the screen, which would otherwise land on top of the live region.
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import { inspect } from "../../platform/runtime.ts";
import { wrapMethod } from "../../platform/wrap_method.ts";

/** Something that is about to be printed. */
export interface Printout {
  /** What it says. Empty if it does not go to the terminal. */
  readonly text: string;
  /** Whether the terminal gets just this text, so that its rows can be counted. */
  readonly isExact: boolean;
}

type StreamName = "stdout" | "stderr";
/** Is called in place of each print, and must call `print` to let it happen. */
type Interceptor = (printout: Printout, print: () => void) => void;
type Undo = () => void;

const CONSOLE_CAPTURED_KEY = "console captured";

/** Each method of `console` that prints, and where. */
const CONSOLE_STREAMS: Readonly<Record<string, StreamName>> = {
  log: "stdout",
  info: "stdout",
  debug: "stdout",
  dir: "stdout",
  dirxml: "stdout",
  table: "stdout",
  group: "stdout",
  groupCollapsed: "stdout",
  count: "stdout",
  timeLog: "stdout",
  timeEnd: "stdout",
  clear: "stdout",
  warn: "stderr",
  error: "stderr",
  assert: "stderr",
  trace: "stderr",
};

/** The methods that print their arguments and nothing else. */
const PLAIN_METHODS = ["log", "info", "debug", "warn", "error"];

const NOT_ON_TERMINAL: Printout = { text: "", isExact: false };

/** For the test kit: says that `console` writes to this host's streams, and that both of them are on the screen. */
export function markConsoleCaptured(host: Host): void {
  host.shared.set(CONSOLE_CAPTURED_KEY, true);
}

function isConsoleCaptured(host: Host): boolean {
  return host.shared.has(CONSOLE_CAPTURED_KEY);
}

/** Sends all that `console` and the host's streams print through `interceptor`, until the returned function is called. */
export function interceptPrinting(host: Host, interceptor: Interceptor): Undo {
  const isCaptured = isConsoleCaptured(host);
  const undos: Undo[] = [];

  for (const stream of ["stdout", "stderr"] as const) {
    const isOnScreen = isCaptured || host[stream].isTerminal();
    if (isOnScreen) undos.push(interceptStream(host, stream, interceptor));
  }
  if (!isCaptured) undos.push(interceptConsole(host, interceptor));

  return combine(undos);
}

/**
 * Calls back when the process may have written to the terminal by other means: straight to a stream, or through a
 * child process. It goes on until the returned function is called.
 */
export function onDirectOutput(host: Host, callback: () => void): Undo {
  if (!host.ownsProcess) return () => {};

  // Windows has no signal for the end of a child. Nothing can be ruled out there, so stopping counts as output.
  if (host.os === "windows") return callback;

  const { processes } = systemOf(host);
  return combine([processes.onSignal("SIGCHLD", callback), processes.onDirectWrite(callback)]);
}

function combine(undos: readonly Undo[]): Undo {
  return () => undos.forEach((undo) => undo());
}

function interceptStream(host: Host, stream: StreamName, interceptor: Interceptor): Undo {
  return wrapMethod(host[stream], "write", ([data], print) => {
    const text = typeof data === "string" ? data : new TextDecoder().decode(data as Uint8Array);
    interceptor({ text, isExact: true }, print);
  });
}

function interceptConsole(host: Host, interceptor: Interceptor): Undo {
  const undos = Object.entries(CONSOLE_STREAMS).map(([method, stream]) =>
    wrapMethod(console, method, (args, print) => {
      const isPassingAssertion = method === "assert" && args[0];
      if (isPassingAssertion) return;

      const printout = host[stream].isTerminal() ? predictPrintout(method, args) : NOT_ON_TERMINAL;
      interceptor(printout, print);
    })
  );

  return combine(undos);
}

/** What a call of a `console` method is going to print. */
function predictPrintout(method: string, args: readonly unknown[]): Printout {
  const words = args.map((arg) => typeof arg === "string" ? arg : inspect(arg));

  const hasObject = args.some((arg) => Object(arg) === arg);
  const hasFormatString = args.length > 1 && words[0].includes("%");
  const isInGroup = Boolean(Reflect.get(console, "indentLevel"));
  const isFormatted = hasObject || hasFormatString || isInGroup;

  return { text: `${words.join(" ")}\n`, isExact: PLAIN_METHODS.includes(method) && !isFormatted };
}

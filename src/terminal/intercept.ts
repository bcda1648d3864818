// Learning of output that does not come through the screen, which would otherwise land on top of the live region.
import type { Host } from "../platform/host.ts";
import { systemOf } from "../platform/mod.ts";
import { inspect } from "../platform/runtime.ts";
import { wrapMethod } from "../platform/wrap_method.ts";

/** A key of `host.shared`, set by the test kit: `console` writes to the host's streams, and both are on the screen. */
export const CONSOLE_CAPTURED = "console captured";

/** Something that is about to be printed. */
export interface Printout {
  /** What it says. Empty if it does not go to the terminal. */
  readonly text: string;
  /** Whether the terminal gets just this text, so that its rows can be counted. */
  readonly isExact: boolean;
}

type Stream = "stdout" | "stderr";
type Around = (printout: Printout, print: () => void) => void;

/** Each method of `console` that prints, and where. */
const CONSOLE_STREAMS: Readonly<Record<string, Stream>> = {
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

const ELSEWHERE: Printout = { text: "", isExact: false };

function undoAll(undos: readonly (() => void)[]): () => void {
  return () => undos.forEach((undo) => undo());
}

function consolePrintout(method: string, args: readonly unknown[]): Printout {
  const words = args.map((arg) => typeof arg === "string" ? arg : inspect(arg));
  const hasObject = args.some((arg) => Object(arg) === arg);
  const hasFormat = words[0]?.includes("%") && args.length > 1;
  const isInGroup = Boolean(Reflect.get(console, "indentLevel"));

  return {
    text: `${words.join(" ")}\n`,
    isExact: PLAIN_METHODS.includes(method) && !hasObject && !hasFormat && !isInGroup,
  };
}

function interceptConsole(host: Host, around: Around): () => void {
  return undoAll(
    Object.entries(CONSOLE_STREAMS).map(([method, stream]) =>
      wrapMethod(console, method, (args, print) => {
        const printsNothing = method === "assert" && args[0];
        if (printsNothing) return;

        around(host[stream].isTerminal() ? consolePrintout(method, args) : ELSEWHERE, print);
      })
    ),
  );
}

function interceptStream(host: Host, stream: Stream, around: Around): () => void {
  const isOnScreen = host.shared.has(CONSOLE_CAPTURED) || host[stream].isTerminal();
  if (!isOnScreen) return () => {};

  return wrapMethod(host[stream], "write", ([data], print) => {
    const text = typeof data === "string" ? data : new TextDecoder().decode(data as Uint8Array);
    around({ text, isExact: true }, print);
  });
}

/** Hands `around` all that `console` and the host's streams print, until the returned function is called. */
export function interceptPrinting(host: Host, around: Around): () => void {
  const undos = [interceptStream(host, "stdout", around), interceptStream(host, "stderr", around)];
  if (!host.shared.has(CONSOLE_CAPTURED)) undos.push(interceptConsole(host, around));

  return undoAll(undos);
}

/**
 * Calls back when the process may have written to the terminal by other means: straight to a stream, or through a
 * child process. It goes on until the returned function is called.
 */
export function noticeDirectOutput(host: Host, notice: () => void): () => void {
  if (!host.ownsProcess) return () => {};
  // Windows has no signal for the end of a child, so there nothing can be ruled out.
  if (host.os === "windows") return notice;

  const { processes } = systemOf(host);
  return undoAll([processes.onSignal("SIGCHLD", notice), processes.onDirectWrite(notice)]);
}

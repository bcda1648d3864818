// The output of one of several pieces of work that run at once. The work gets a host whose streams lead here.
import { exitStatus, FailedError } from "../../core/errors.ts";
import type { Host, Pipe, Writer } from "../../platform/host.ts";
import { afterQuestion, isQuestionOpen } from "../../terminal/open_question.ts";
import { getRedactor } from "../redaction.ts";
import { endLine, formatForLog, formatForTerminal, maskLines } from "./format_lines.ts";
import { LineBuffer } from "./line_buffer.ts";
import { Spool, STREAM_NAMES, type StreamName } from "./spool.ts";

/** How the output of a branch is shown. In every style a line is written whole. */
export type BranchStyle =
  /** As it is. A program keeps a stream that is a terminal, unless live lines are drawn there. */
  | { readonly kind: "plain"; readonly hasLiveLines: boolean }
  | { readonly kind: "prefixed"; readonly prefixes: Readonly<Record<StreamName, string>> }
  /** All together when the branch ends, under a heading on stderr. */
  | { readonly kind: "grouped"; readonly heading: string };

export class BranchOutput {
  /** The host for the branch's work. */
  readonly host: Host;

  readonly #parent: Host;
  readonly #style: BranchStyle;
  /** The output so far, in the grouped style. */
  readonly #group: Spool;
  /** What is ready for the terminal, but would garble a question there. */
  readonly #delayed: Spool;
  readonly #buffers: Record<StreamName, LineBuffer>;
  #openPipeCount = 0;
  #hasEnded = false;
  #isClosed = false;

  constructor(parent: Host, style: BranchStyle) {
    this.#parent = parent;
    this.#style = style;
    this.#group = new Spool(parent);
    this.#delayed = new Spool(parent);
    this.#buffers = {
      stdout: new LineBuffer((lines) => this.#receiveLines("stdout", lines)),
      stderr: new LineBuffer((lines) => this.#receiveLines("stderr", lines)),
    };
    this.host = replaceStreams(parent, { stdout: this.#createWriter("stdout"), stderr: this.#createWriter("stderr") });
  }

  /** Says that the branch's work has ended. A program that it left in the background may still write. */
  end(): void {
    this.#hasEnded = true;

    for (const stream of STREAM_NAMES) {
      if (this.#mayAddNewline(stream)) this.#buffers[stream].flush();
    }
    this.#printGroup();
  }

  /** Says that the other branches have ended too, so none can continue a last line that has no newline. */
  close(): void {
    this.#isClosed = true;

    for (const stream of STREAM_NAMES) this.#buffers[stream].flush();
  }

  /** In the plain style, a file or a pipe gets exactly the bytes that were written. */
  #mayAddNewline(stream: StreamName): boolean {
    return this.#style.kind !== "plain" || this.#parent[stream].isTerminal();
  }

  #createWriter(stream: StreamName): Writer {
    const style = this.#style;
    const parent = this.#parent[stream];
    const isTerminal = style.kind === "plain" && parent.isTerminal();
    if (isTerminal && !style.hasLiveLines) return parent;

    return {
      // A terminal stays one for messages and spinners, which share the screen by themselves.
      write: (data) => isTerminal ? parent.write(data) : this.#write(stream, data),
      isTerminal: () => isTerminal,
      isBroken: () => parent.isBroken?.() ?? false,
      openPipe: () => this.#openPipe(stream),
    };
  }

  #write(stream: StreamName, data: string | Uint8Array): void {
    const buffer = this.#buffers[stream];

    buffer.push(typeof data === "string" ? new TextEncoder().encode(data) : data);
    if (this.#isClosed) buffer.flush();
  }

  /** Each program has a buffer of its own, since a branch can run several at once. */
  #openPipe(stream: StreamName): Pipe {
    const passOn = (lines: Uint8Array) => this.#write(stream, this.#mayAddNewline(stream) ? endLine(lines) : lines);
    const buffer = new LineBuffer(passOn, (bytes) => this.#mask(bytes));
    this.#openPipeCount++;

    return {
      write: (chunk) => {
        // A program that wrote to the stream itself would be ended now. This one must not go on for ever unread.
        if (this.#parent[stream].isBroken?.()) {
          throw new FailedError(`Nothing reads ${stream} any more`, { status: exitStatus.brokenPipe });
        }

        buffer.push(chunk);
      },
      close: () => {
        buffer.flush();
        this.#openPipeCount--;
        if (this.#hasEnded) this.#printGroup();
      },
    };
  }

  #mask(bytes: Uint8Array): Uint8Array {
    return this.#style.kind === "plain" ? bytes : maskLines(bytes, getRedactor(this.#parent));
  }

  #receiveLines(stream: StreamName, lines: Uint8Array): void {
    if (this.#style.kind === "plain") return this.#print(stream, lines);

    const masked = this.#mask(endLine(lines));
    const isRunning = !this.#hasEnded || this.#openPipeCount > 0;
    if (this.#style.kind === "prefixed" || !isRunning) return this.#print(stream, masked);

    this.#group.add(stream, masked);
    if (this.#group.isFull) this.#printGroup();
  }

  #printGroup(): void {
    if (this.#style.kind !== "grouped" || this.#group.isEmpty) return;

    this.#print("stderr", new TextEncoder().encode(`${this.#style.heading}\n`));
    this.#group.drain((stream, lines) => this.#print(stream, lines));
  }

  #print(stream: StreamName, lines: Uint8Array): void {
    const mustWait = isQuestionOpen(this.#parent) && this.#parent[stream].isTerminal();
    if (!mustWait) return this.#printNow(stream, lines);

    this.#delayed.add(stream, lines);
    if (this.#delayed.isFull) this.#printDelayed();
    else afterQuestion(this.#parent, this.#printDelayed);
  }

  readonly #printDelayed = (): void => {
    this.#delayed.drain((stream, lines) => this.#printNow(stream, lines));
  };

  #printNow(stream: StreamName, lines: Uint8Array): void {
    const writer = this.#parent[stream];
    const prefix = this.#style.kind === "prefixed" ? this.#style.prefixes[stream] : "";

    writer.write(writer.isTerminal() ? formatForTerminal(lines, prefix) : formatForLog(lines, prefix));
  }
}

const ORIGINAL_HOST = Symbol("original host");

/** The same host with other streams. It is a proxy, since a host may be an object of a class with private members. */
function replaceStreams(outer: Host, streams: Record<StreamName, Writer>): Host {
  // A proxy of a proxy would make every look-up as slow as the branches are deep.
  const host: Host = Reflect.get(outer, ORIGINAL_HOST) ?? outer;

  return new Proxy({} as Host, {
    get(_target, key) {
      if (key === ORIGINAL_HOST) return host;
      if (key === "stdout" || key === "stderr") return streams[key];

      const member = Reflect.get(host, key);
      return typeof member === "function" ? member.bind(host) : member;
    },
  });
}

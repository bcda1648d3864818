// deno-lint-ignore-file no-control-regex
// Where a control sequence ends, by the grammar of ECMA-48 and the ways in which real terminals depart from it.

/** What stands at a position of the input. Each kind but `unfinished` says where it ends. */
export type Sequence =
  | { readonly kind: "csi" | "ss3"; readonly parameters: string; readonly final: string; readonly end: number }
  /** One that cannot be a key, such as a reply or a mouse report, or one that another key broke off. */
  | { readonly kind: "other"; readonly end: number }
  | { readonly kind: "unfinished" };

export const ESC = "\x1b";

const UNFINISHED: Sequence = { kind: "unfinished" };
/** A C1 control is the short form of ESC and the character that is this much lower. */
const C1_OFFSET = 0x40;

const INTRODUCER = /\x1b[ -/NOP[\]X^_]|[\x8e-\x90\x98\x9b\x9d-\x9f]/y;
const CSI_BODY = /[ -?]*/y;
const SS3_BODY = /[\d;]*/y;
const INTERMEDIATES = /[ -/]*/y;
const FINAL = /[@-~]/y;
const ESCAPE_FINAL = /[0-~]/y;
const PRINTABLE = /[ -~]/y;

/** rxvt ends a shifted key with `$`, which the standard keeps for the middle of a sequence. */
const RXVT_SHIFTED = /\d{1,2}\$/y;
/** The Linux console sends F1 to F5 as `ESC [ [` and a letter. */
const LINUX_FUNCTION_KEY = /[A-E]/y;
/** An X10 mouse report has its button, column and row after the final `M`. */
const X10_REPORT = /[^\x03\x1b]{0,3}/y;
const X10_LENGTH = 3;

// Ctrl+C, CAN, SUB and a new sequence break a string off. xterm also ends an OSC with BEL.
const STRING_BODY = /[^\x03\x18\x1a\x1b\x9c]*/y;
const OSC_BODY = /[^\x03\x07\x18\x1a\x1b\x9c]*/y;
const STRING_TERMINATOR = /\x1b\\|[\x07\x9c]/y;

/** The text that a sticky pattern matches at a position; empty for none. */
function matchAt(pattern: RegExp, input: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(input)?.[0] ?? "";
}

/** Ends a sequence with its last character. Any other character breaks it off, and is left to be read as a key. */
function endWith(last: RegExp, input: string, at: number): Sequence {
  if (at === input.length) return UNFINISHED;

  return { kind: "other", end: at + matchAt(last, input, at).length };
}

function scanParameters(kind: "csi" | "ss3", input: string, at: number): Sequence {
  const parameters = matchAt(kind === "csi" ? CSI_BODY : SS3_BODY, input, at);
  const finalAt = at + parameters.length;
  const final = matchAt(FINAL, input, finalAt);
  if (final) return { kind, parameters, final, end: finalAt + 1 };

  return endWith(PRINTABLE, input, finalAt);
}

function scanMouseReport(input: string, at: number): Sequence {
  const { length } = matchAt(X10_REPORT, input, at);
  if (length < X10_LENGTH && at + length === input.length) return UNFINISHED;

  return { kind: "other", end: at + length };
}

function scanCsi(input: string, at: number): Sequence {
  if (input[at] === "[") return endWith(LINUX_FUNCTION_KEY, input, at + 1);
  if (input[at] === "M") return scanMouseReport(input, at + 1);

  const shifted = matchAt(RXVT_SHIFTED, input, at);
  if (shifted) return { kind: "csi", parameters: shifted.slice(0, -1), final: "$", end: at + shifted.length };

  return scanParameters("csi", input, at);
}

function scanString(body: RegExp, input: string, at: number): Sequence {
  const end = at + matchAt(body, input, at).length;
  const mayBeHalfATerminator = end === input.length - 1 && input[end] === ESC;
  if (mayBeHalfATerminator) return UNFINISHED;

  return endWith(STRING_TERMINATOR, input, end);
}

/** Reads the control sequence that starts at a position, if one does. */
export function scanSequence(input: string, start: number): Sequence | undefined {
  const introducer = matchAt(INTRODUCER, input, start);
  if (!introducer) return undefined;

  const at = start + introducer.length;
  switch (introducer[1] ?? String.fromCharCode(introducer.charCodeAt(0) - C1_OFFSET)) {
    case "[":
      return scanCsi(input, at);
    case "N":
      return endWith(PRINTABLE, input, at);
    case "O":
      return scanParameters("ss3", input, at);
    case "]":
      return scanString(OSC_BODY, input, at);
    case "P": // DCS
    case "X": // SOS
    case "^": // PM
    case "_": // APC
      return scanString(STRING_BODY, input, at);
    default:
      return endWith(ESCAPE_FINAL, input, at + matchAt(INTERMEDIATES, input, at).length);
  }
}

// deno-lint-ignore-file no-control-regex
// Where a control sequence ends, by the grammar of ECMA-48 and the ways in which real terminals depart from it.
import { matchAt } from "../../core/match_at.ts";

/** A sequence that may stand for a key: CSI starts with `ESC [`, and SS3 with `ESC O`. */
export interface KeySequence {
  readonly kind: "csi" | "ss3";
  readonly parameters: string;
  /** The last character, which says what the parameters mean. */
  readonly final: string;
  /** The position after the sequence. */
  readonly end: number;
}

export type Sequence =
  | KeySequence
  /** One that cannot be a key, such as a reply or a mouse report, or one that another key broke off. */
  | { readonly kind: "ignored"; readonly end: number }
  /** The input ends in the middle of it. */
  | { readonly kind: "unfinished" };

export const ESC = "\x1b";

const UNFINISHED: Sequence = { kind: "unfinished" };
/** A C1 control is the short form of ESC and the character that is this much lower. */
const C1_OFFSET = 0x40;

// All the patterns are sticky, for `matchAt`.
const INTRODUCER = /\x1b[ -/NOP[\]X^_]|[\x8e-\x90\x98\x9b\x9d-\x9f]/y;
const CSI_PARAMETERS = /[ -?]*/y;
const SS3_PARAMETERS = /[\d;]*/y;
const INTERMEDIATES = /[ -/]*/y;
const FINAL = /[@-~]/y;
const ESCAPE_FINAL = /[0-~]/y;
const PRINTABLE = /[ -~]/y;

/** rxvt ends a shifted key with `$`, which the standard keeps for the middle of a sequence. */
const RXVT_SHIFTED_KEY = /\d{1,2}\$/y;
/** The Linux console sends F1 to F5 as `ESC [ [` and a letter. */
const LINUX_FUNCTION_KEY = /[A-E]/y;
/** An X10 mouse report has its button, column and row after the final `M`. */
const X10_REPORT = /[^\x03\x1b]{0,3}/y;
const X10_REPORT_LENGTH = 3;

// Ctrl+C, CAN, SUB and a new sequence break a string off. xterm also ends an OSC with BEL.
const STRING_BODY = /[^\x03\x18\x1a\x1b\x9c]*/y;
const OSC_BODY = /[^\x03\x07\x18\x1a\x1b\x9c]*/y;
const STRING_TERMINATOR = /\x1b\\|[\x07\x9c]/y;

/** Reads the control sequence that starts at a position, if one does. */
export function scanSequence(input: string, start: number): Sequence | undefined {
  const introducer = matchAt(INTRODUCER, input, start);
  if (!introducer) return undefined;

  const bodyStart = start + introducer.length;
  switch (characterAfterEscape(introducer)) {
    case "[": // CSI
      return scanCsi(input, bodyStart);
    case "N": // SS2
      return scanEnding(PRINTABLE, input, bodyStart);
    case "O": // SS3
      return scanParameters("ss3", input, bodyStart);
    case "]": // OSC
      return scanString(OSC_BODY, input, bodyStart);
    case "P": // DCS
    case "X": // SOS
    case "^": // PM
    case "_": // APC
      return scanString(STRING_BODY, input, bodyStart);
    default: {
      const intermediates = matchAt(INTERMEDIATES, input, bodyStart);
      return scanEnding(ESCAPE_FINAL, input, bodyStart + intermediates.length);
    }
  }
}

/** The character that tells a sequence's kind, whether the introducer is in its long form or is a C1 control. */
function characterAfterEscape(introducer: string): string {
  if (introducer.startsWith(ESC)) return introducer[1];

  return String.fromCharCode(introducer.charCodeAt(0) - C1_OFFSET);
}

function scanCsi(input: string, position: number): Sequence {
  if (input[position] === "[") return scanEnding(LINUX_FUNCTION_KEY, input, position + 1);
  if (input[position] === "M") return scanMouseReport(input, position + 1);

  const shiftedKey = matchAt(RXVT_SHIFTED_KEY, input, position);
  if (shiftedKey) {
    return { kind: "csi", parameters: shiftedKey.slice(0, -1), final: "$", end: position + shiftedKey.length };
  }

  return scanParameters("csi", input, position);
}

function scanParameters(kind: KeySequence["kind"], input: string, position: number): Sequence {
  const parameters = matchAt(kind === "csi" ? CSI_PARAMETERS : SS3_PARAMETERS, input, position);
  const finalPosition = position + parameters.length;

  const final = matchAt(FINAL, input, finalPosition);
  if (final) return { kind, parameters, final, end: finalPosition + 1 };

  return scanEnding(PRINTABLE, input, finalPosition);
}

function scanMouseReport(input: string, position: number): Sequence {
  const report = matchAt(X10_REPORT, input, position);
  const end = position + report.length;
  if (report.length < X10_REPORT_LENGTH && end === input.length) return UNFINISHED;

  return { kind: "ignored", end };
}

function scanString(bodyPattern: RegExp, input: string, position: number): Sequence {
  const bodyEnd = position + matchAt(bodyPattern, input, position).length;
  const mayBeHalfATerminator = bodyEnd === input.length - 1 && input[bodyEnd] === ESC;
  if (mayBeHalfATerminator) return UNFINISHED;

  return scanEnding(STRING_TERMINATOR, input, bodyEnd);
}

/** Reads the end of a sequence that is no key. Any other character breaks it off, and is left to be read as a key. */
function scanEnding(endingPattern: RegExp, input: string, position: number): Sequence {
  if (position === input.length) return UNFINISHED;

  const ending = matchAt(endingPattern, input, position);
  return { kind: "ignored", end: position + ending.length };
}

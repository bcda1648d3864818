// What the driver keeps about an open prompt, and the frame is drawn from.
import type { DrivenWidget } from "../driven_widget.ts";
import type { Question, Turn } from "../prompter.ts";

/** Why a submit did not go through. */
export interface Feedback {
  readonly level: "error" | "warning";
  readonly text: string;
}

/** A question while it is open. */
export interface OpenField {
  readonly question: Question;
  readonly widget: DrivenWidget;
  /** Whether the widget has used a key, other than an Enter that submits. */
  isEdited: boolean;
  /** For a question with `edit`: the value that the widget began with or last reported, copied into a list. */
  reported?: readonly unknown[];
  feedback?: Feedback;
  /** Identifies the last valid answer and its warning, so that submitting the same again accepts the warning. */
  lastSubmission?: string;
}

export interface FrameState {
  readonly turn: Turn;
  readonly fields: readonly OpenField[];
  /** The index of the field that has the keys. */
  readonly focus: number;
  /** Says that a check is in progress. It replaces the key hints and any feedback. */
  readonly busyText?: string;
  /** Says what a timeout will do, and when. It replaces the key hints. */
  readonly countdown?: string;
  /** If so, the frame starts with an empty rail line, to stand off from them. */
  readonly hasLinesAbove: boolean;
}

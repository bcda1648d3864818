// Text that stands beside the rail: notices, headings and finished questions.
import type { Level } from "../../options/settings.ts";
import { sanitize, sanitizeLine } from "../../terminal/sanitize.ts";
import type { Role, Theme } from "../../terminal/theme/types.ts";
import { displayWidth, truncate } from "../../terminal/width.ts";
import { wrap } from "../../terminal/wrap.ts";
import type { Notice } from "../prompter.ts";

/** The cells taken by the rail or a mark, and the two spaces after it. */
export const GUTTER_WIDTH = 3;

const MIN_TEXT_WIDTH = 4;
/** The dot between a question and its answer, with a space on each side. */
const DOT_WIDTH = 3;
/** More of an answer than any line can show, so that a huge one is not measured whole. */
const MAX_ANSWER_LENGTH = 1000;

const LEVEL_ROLES: Readonly<Record<Level, Role>> = {
  info: "info",
  success: "success",
  warn: "warning",
  error: "error",
};

/** Wraps text beside the rail, with a mark in the rail's place on the first line. */
export function renderBesideRail(mark: string, text: string, theme: Theme, columns: number): string[] {
  const rail = theme.muted(theme.symbols.rail);
  const lines = wrap(text, Math.max(MIN_TEXT_WIDTH, columns - GUTTER_WIDTH));

  return lines.map((line, row) => `${row === 0 ? mark : rail}  ${line}`.trimEnd());
}

export function renderNotice(notice: Notice, theme: Theme, columns: number): string[] {
  const title = sanitize(notice.title, theme.colorful);
  const body = sanitize(notice.body ?? "", theme.colorful);

  return renderSafeNotice({ ...notice, title, body }, theme, columns);
}

/** For a notice whose text is safe to print already, and may have links. */
export function renderSafeNotice(notice: Notice, theme: Theme, columns: number): string[] {
  const { title, body, level } = notice;
  const titleLines = renderBesideRail(renderMark(notice, theme), level ? title : theme.bold(title), theme, columns);
  if (!body) return titleLines;

  return [...titleLines, ...renderBesideRail(theme.muted(theme.symbols.rail), body, theme, columns)];
}

function renderMark({ level, mark }: Notice, theme: Theme): string {
  const { symbols } = theme;
  if (mark === "step") return theme.success(symbols.done);
  if (mark === "none") return theme.muted(symbols.rail);

  return level ? theme[LEVEL_ROLES[level]](symbols[level]) : theme.accent(symbols.done);
}

/** The title of a group of questions. */
export function renderHeading(heading: string, theme: Theme): string {
  return `${theme.accent(theme.symbols.done)}  ${theme.accent(theme.bold(sanitizeLine(heading)))}`;
}

/** A finished question, as one line. Without an answer it is marked as cancelled. */
export function renderAnswer(message: string, answer: string | undefined, theme: Theme, columns: number): string {
  const { done, cancelled, ellipsis, dot } = theme.symbols;
  const mark = answer === undefined ? theme.error(cancelled) : theme.success(done);
  const answerText = sanitizeLine((answer ?? "").slice(0, MAX_ANSWER_LENGTH));

  // The question gives way to its answer, but keeps at least half of the line.
  const width = columns - GUTTER_WIDTH;
  const answerWidth = answerText ? displayWidth(answerText) + DOT_WIDTH : 0;
  const messageWidth = Math.max(Math.floor(width / 2), width - answerWidth);

  let line = `${mark}  ${truncate(sanitizeLine(message), messageWidth, ellipsis)}`;
  if (answerText) line += ` ${theme.muted(dot)} ${theme.primary(answerText)}`;

  return truncate(line, columns, ellipsis);
}

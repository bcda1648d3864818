import type { Level } from "../../options/settings.ts";
import type { Size } from "../../platform/host.ts";
import { sanitize, sanitizeLine } from "../../terminal/sanitize.ts";
import type { Theme } from "../../terminal/theme.ts";
import { truncate, widthOf, wrap } from "../../terminal/width.ts";
import type { Notice, Question, Turn } from "../prompter.ts";
import type { Widget } from "../widget.ts";

/** A question while it is open. */
export interface OpenField {
  readonly question: Question;
  readonly widget: Widget;
  /** Why the last submit did not go through. */
  objection?: { readonly text: string; readonly isWarning: boolean };
}

export interface FrameState {
  readonly turn: Turn;
  readonly fields: readonly OpenField[];
  readonly focus: number;
  /** A check in progress. It replaces the key hints and any objection. */
  readonly busy?: string;
  /** What a timeout will do, and when. It replaces the key hints. */
  readonly countdown?: string;
  /** Start with an empty rail line, to stand off from what is above. */
  readonly spaced: boolean;
}

const GUTTER = 3;
const FEWEST_WIDGET_ROWS = 3;
const LEVEL_ROLES = { info: "info", success: "success", warn: "warning", error: "error" } as const;

/** Text beside the rail, with a mark on its first line. */
export function railed(mark: string, text: string, theme: Theme, columns: number): string[] {
  const rail = theme.muted(theme.symbols.rail);
  return wrap(text, Math.max(4, columns - GUTTER)).map((line, row) => `${row === 0 ? mark : rail}  ${line}`.trimEnd());
}

function levelMark(level: Level, theme: Theme): string {
  return theme[LEVEL_ROLES[level]](theme.symbols[level]);
}

export function noticeLines({ title, body, level }: Notice, theme: Theme, columns: number): string[] {
  const mark = level ? levelMark(level, theme) : theme.accent(theme.symbols.done);
  const head = sanitize(title, theme.colorful);
  const lines = railed(mark, level ? head : theme.bold(head), theme, columns);
  if (!body) return lines;
  return [...lines, ...railed(theme.muted(theme.symbols.rail), sanitize(body, theme.colorful), theme, columns)];
}

/** A finished question, as one line. */
export function foldedLine(message: string, answer: string | undefined, theme: Theme, columns: number): string {
  const { done, cancelled, ellipsis, dot } = theme.symbols;
  const text = sanitizeLine((answer ?? "").slice(0, 1000));
  const room = columns - GUTTER;
  const head = truncate(sanitizeLine(message), Math.max(room >> 1, room - (text ? widthOf(text) + 3 : 0)), ellipsis);
  const mark = answer === undefined ? theme.error(cancelled) : theme.success(done);
  return truncate(`${mark}  ${head}${text && ` ${theme.muted(dot)} ${theme.primary(text)}`}`, columns, ellipsis);
}

function keyHints({ turn, fields, focus }: FrameState, theme: Theme, room: number): string {
  const onPage = (hint: string) => fields.length > 1 ? hint.replace(/^tab /, "ctrl+space ") : hint;
  const own = (fields[focus].widget.keys ?? []).map(onPage);
  const submit = own.some((hint) => /^(enter|any key) /.test(hint)) ? [] : ["enter submit"];
  const escape = turn.canGoBack ? "esc back" : "esc cancel";
  let hints = [...own, ...fields.length > 1 ? ["tab next"] : [], ...submit, escape];
  const joined = () => hints.join(` ${theme.symbols.dot} `);
  // Those that are easiest to guess give way first.
  const obvious = own.filter((hint) => hint.endsWith(" move") || hint.startsWith("type "));
  for (const spare of [...obvious, ...submit, ...hints.toReversed()]) {
    if (hints.length > 1 && widthOf(joined()) > room) hints = hints.filter((hint) => hint !== spare);
  }
  return joined();
}

/** Wraps text, and marks where it is cut short. Text of several lines keeps its last, which is often the question. */
function fitted(text: string, { columns, rows }: Size, theme: Theme): string[] {
  const lines = wrap(text, columns);
  if (lines.length <= Math.max(1, rows)) return lines;
  const ending = rows > 1 && text.trim().includes("\n") ? [lines.findLast((line) => line.trim() !== "")!] : [];
  const kept = lines.slice(0, Math.max(1, rows) - ending.length);
  const { ellipsis } = theme.symbols;
  return [...kept.with(-1, truncate(kept.at(-1)!, columns - widthOf(ellipsis)) + ellipsis), ...ending];
}

function toneOf({ objection }: OpenField, theme: Theme): (text: string) => string {
  if (!objection) return theme.primary;
  return objection.isWarning ? theme.warning : theme.error;
}

/** What stands under the widget: a state, an objection, or else the key hints. */
function footLines(state: FrameState, theme: Theme, room: Size): string[] {
  const { busy, countdown } = state;
  const field = state.fields[state.focus];
  if (busy || !field.objection) return [theme.muted(busy ?? countdown ?? keyHints(state, theme, room.columns))];
  const { text, isWarning } = field.objection;
  const complaint = fitted(sanitize(text) + (isWarning ? " (submit again to accept)" : ""), room, theme);
  return [...complaint.map(toneOf(field, theme)), ...countdown ? [theme.muted(countdown)] : []];
}

/** The lines of an open prompt. In a small window the trimmings give way, and the focused widget stays. */
export function frameLines(state: FrameState, theme: Theme, { columns, rows }: Size): string[] {
  const { turn, fields, focus } = state;
  const { symbols, muted } = theme;
  const room = Math.max(2, columns - GUTTER);
  const { question, objection } = fields[focus];
  const tone = toneOf(fields[focus], theme);
  const beside = (line: string) => `${tone(symbols.rail)}  ${line}`;
  const bodyLines = (rows: number): string[] => {
    if (turn.title !== undefined) return pageLines(state, theme, { columns: room, rows });
    return fields[0].widget.view({ columns: room, rows, theme, focused: true }).slice(0, rows);
  };

  // A list scrolls to suit the rows that it is given, so it is measured only where text competes for them.
  const third = Math.floor(rows / 3);
  const message = sanitize(turn.title ?? question.message);
  const messageRows = wrap(message, room).length;
  const wholeFootRows = rows > 2 ? footLines(state, theme, { columns: room, rows }).length : 0;
  const isTall = Math.max(messageRows, wholeFootRows) > third;
  const bodyRows = isTall ? bodyLines(FEWEST_WIDGET_ROWS).length : FEWEST_WIDGET_ROWS;

  const footRoom = { columns: room, rows: Math.max(third, rows - messageRows - bodyRows) };
  const foot = (rows > 2 ? footLines(state, theme, footRoom) : [])
    .map((line, row) => `${row === 0 ? tone(symbols.railEnd) : " "}  ${line}`);

  const mark = tone(objection ? symbols.warn : symbols.active);
  const titleRoom = { columns: room, rows: Math.max(third, rows - foot.length - bodyRows) };
  const title = fitted(message, titleRoom, theme)
    .map((line, row) => row === 0 ? `${mark}  ${theme.bold(line)}` : beside(theme.bold(line)));

  let free = rows - title.length - foot.length;
  const ifRoom = (lines: string[]) => {
    if (free - lines.length < bodyRows) return [];
    free -= lines.length;
    return lines;
  };
  const hint = ifRoom(question.hint && !turn.title ? wrap(sanitize(question.hint), room).map(muted).map(beside) : []);
  const header = ifRoom(turn.header ? railed(muted(symbols.rail), turn.header, theme, columns) : []);
  const space = ifRoom(state.spaced && rows > 12 ? [muted(symbols.rail)] : []);
  const spareRows = rows > 12 && free > FEWEST_WIDGET_ROWS ? 1 : 0;
  const body = bodyLines(Math.max(1, free - spareRows));

  return [...space, ...header, ...title, ...hint, ...body.map(beside), ...foot].slice(-rows);
}

function pageLines({ fields, focus }: FrameState, theme: Theme, { columns, rows }: Size): string[] {
  const blocks = fields.map(({ question, widget, objection }, index) => {
    const focused = index === focus;
    const label = wrap(sanitize(question.message), Math.max(2, columns - 2)).map((line, row) => {
      if (!focused) return `  ${line}`;
      return theme.primary(`${row === 0 ? theme.symbols.pointer : " "} ${line}`);
    });
    const remark = objection && !focused
      ? theme.error(sanitizeLine(objection.text))
      : theme.muted(sanitizeLine(question.hint ?? ""));
    const head = label.with(-1, `${label.at(-1)}  ${remark}`.trimEnd());
    const lines = widget.view({ columns: columns - 2, rows: Math.max(1, Math.min(6, rows - 1)), theme, focused });
    return [...head, ...lines.map((line) => `  ${line}`)];
  });
  const top = Math.max(0, blocks.slice(0, focus + 1).flat().length - rows);
  return blocks.flat().slice(top, top + rows);
}

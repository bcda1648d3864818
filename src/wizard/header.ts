import { defaultMessage, type Field, takesValue } from "../options/spec.ts";
import { themeFor } from "../terminal/theme.ts";
import type { Walk } from "./walk.ts";

const MOST_MARKS = 24;

/** The progress line above a question. Where a branch is still open, the first route stands in for what is to come. */
export function headerFor(walk: Walk, index: number, current: string): string | undefined {
  const { settings: { header, theme: look }, fields, host } = walk.plan;
  if (!header) return undefined;
  const title = (field: Field) => typeof field.spec.message === "string" ? field.spec.message : defaultMessage(field);
  const done = walk.trail.entries.filter(({ turn }) => turn !== undefined)
    .map(({ field, accepted }) => ({ title: title(field), answer: accepted.shown }));
  const coming: string[] = [];
  for (let at = walk.routes.forwardFrom(index)[0]; at < fields.length; at = walk.routes.forwardFrom(at)[0]) {
    if (takesValue(fields[at].spec) && walk.wantsAsking(fields[at])) coming.push(title(fields[at]));
  }
  if (typeof header === "function") return header({ done, current, coming });
  const { symbols, success, primary, muted } = themeFor(host, look);
  const marks = header === true ? { done: symbols.done, current: symbols.active, coming: symbols.pending } : header;
  const total = done.length + 1 + coming.length;
  const row = [
    ...done.map(() => success(marks.done)),
    primary(marks.current),
    ...coming.map(() => muted(marks.coming)),
  ];
  return `${total <= MOST_MARKS ? `${row.join(" ")}  ` : ""}${muted(`${done.length + 1} of ${total}`)}`;
}

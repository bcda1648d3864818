// The header that names the steps, such as "◇ Name  ◆ Kind  ○ Port".
import { GUTTER_WIDTH } from "../../prompts/rich/rail.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { displayWidth, truncate } from "../../terminal/width.ts";

interface StepNames {
  readonly done: readonly string[];
  readonly current: string;
  readonly coming: readonly string[];
}

/** Where there is no label, a whole question stands in for it. */
const MAX_NAME_WIDTH = 24;
const GAP = "  ";

/** One line for a window of this width. The steps furthest from the current one give way to an ellipsis. */
export function renderStepNames(names: StepNames, theme: Theme, columns: number): string {
  const { symbols, success, primary, muted } = theme;
  const fit = (name: string) => truncate(sanitizeLine(name), MAX_NAME_WIDTH, symbols.ellipsis);

  const done = names.done.map((name) => `${success(symbols.done)} ${fit(name)}`);
  const current = primary(`${symbols.active} ${fit(names.current)}`);
  const coming = names.coming.map((name) => muted(`${symbols.pending} ${fit(name)}`));

  function join(): string {
    const before = done.length < names.done.length ? [muted(symbols.ellipsis)] : [];
    const after = coming.length < names.coming.length ? [muted(symbols.ellipsis)] : [];

    return [...before, ...done, current, ...coming, ...after].join(GAP);
  }

  while (done.length + coming.length > 0 && displayWidth(join()) > columns - GUTTER_WIDTH) {
    if (done.length >= coming.length) done.shift();
    else coming.pop();
  }

  return join();
}

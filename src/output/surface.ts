import { isSet, wantsPlain } from "../platform/environment.ts";
import type { Host } from "../platform/host.ts";
import { getScreen, type Screen } from "../terminal/screen/screen.ts";
import type { Preset, ThemeOptions } from "../terminal/theme/types.ts";
import { createTextFormat, type TextFormat } from "./render_text.ts";

/** Where messages and progress go: the screen if there is one, or else plain lines on stderr. */
export interface Surface extends TextFormat {
  readonly host: Host;
  /** Absent where nothing may be redrawn: in a file, a pipe, CI or plain mode. */
  readonly screen?: Screen;
  /** The timer between the frames of an animation. */
  readonly scheduleFrame: Host["after"];
  /** The width to wrap at; `Infinity` without a screen. */
  columns(): number;
  print(lines: readonly string[]): void;
}

const FRAME_TIMER_KEY = "frame timer";

/** Gives animations another timer than `host.after`. With it, the test kit redraws without moving its clock. */
export function setFrameTimer(host: Host, timer: Host["after"]): void {
  host.shared.set(FRAME_TIMER_KEY, timer);
}

function getFrameTimer(host: Host): Host["after"] {
  const timer = host.shared.get(FRAME_TIMER_KEY) as Host["after"] | undefined;
  return timer ?? host.after.bind(host);
}

export async function createSurface(host: Host, theme: Preset | ThemeOptions | undefined): Promise<Surface> {
  const tty = canRedraw(host) ? await host.tty() : undefined;
  const screen = tty ? getScreen(host, tty) : undefined;

  return {
    ...createTextFormat(host, host.stderr, theme),
    host,
    screen,
    scheduleFrame: getFrameTimer(host),
    columns: () => screen ? screen.size().columns : Infinity,
    print(lines) {
      if (screen) screen.print(lines);
      else host.stderr.write(lines.map((line) => `${line}\n`).join(""));
    },
  };
}

/** Whether stderr is a terminal on which lines may be redrawn. */
export function canRedraw(host: Host): boolean {
  return host.stderr.isTerminal() && !wantsPlain(host) && !isSet(host, "CI");
}

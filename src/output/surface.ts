import { isSet, wantsPlain } from "../platform/environment.ts";
import type { Host } from "../platform/host.ts";
import { getScreen, type Screen } from "../terminal/screen/screen.ts";
import { createTheme } from "../terminal/theme/create_theme.ts";
import type { Preset, Theme, ThemeOptions } from "../terminal/theme/types.ts";
import { getRedactor } from "./redaction.ts";

/** Where messages and progress go: the screen if there is one, or else plain lines on stderr. */
export interface Surface {
  readonly host: Host;
  readonly theme: Theme;
  /** Absent where nothing may be redrawn: in a file, a pipe, CI or plain mode. */
  readonly screen?: Screen;
  /** The timer between the frames of an animation. */
  readonly scheduleFrame: Host["after"];
  /** The width to wrap at; `Infinity` without a screen. */
  columns(): number;
  /** Masks secrets. Text must pass it before it is wrapped or cut, which could divide one. */
  redact(text: string): string;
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
    host,
    screen,
    theme: createTheme(host, theme),
    scheduleFrame: getFrameTimer(host),
    columns: () => screen ? screen.size().columns : Infinity,
    redact: getRedactor(host).mask,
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

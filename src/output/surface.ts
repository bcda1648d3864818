import { isSet, wantsPlain } from "../platform/environment.ts";
import type { Host } from "../platform/host.ts";
import { type Screen, screenOf } from "../terminal/screen.ts";
import { type Preset, type Theme, themeFor, type ThemeOptions } from "../terminal/theme.ts";
import { redactorOf } from "./redaction.ts";

/** A key of `host.shared`, for a stand-in for `host.after` between frames. Tests redraw without moving their clock. */
export const FRAME_TIMER = "frame timer";

/** Where output goes. */
export interface Surface {
  readonly host: Host;
  readonly theme: Theme;
  /** Absent where nothing may be redrawn: in a file, a pipe, CI or plain mode. */
  readonly screen?: Screen;
  readonly nextFrame: Host["after"];
  columns(): number;
  /** Masks secrets. Text must pass it before it is wrapped or cut, which could divide one. */
  hide(text: string): string;
  print(lines: readonly string[]): void;
}

export async function surfaceOf(
  host: Host,
  look: Preset | ThemeOptions | undefined,
): Promise<Surface> {
  const tty = host.stderr.isTerminal() && !wantsPlain(host) && !isSet(host, "CI") ? await host.tty() : undefined;
  const screen = tty && screenOf(host, tty);
  return {
    host,
    screen,
    theme: themeFor(host, look),
    nextFrame: host.shared.get(FRAME_TIMER) as Host["after"] | undefined ?? host.after.bind(host),
    columns: () => screen?.size().columns ?? Infinity,
    hide: redactorOf(host).mask,
    print: (lines) => screen ? screen.print(lines) : host.stderr.write(lines.map((line) => `${line}\n`).join("")),
  };
}

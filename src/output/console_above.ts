import { type Host, sharedBy } from "../terminal/host.ts";
import type { Screen } from "../terminal/screen.ts";

const METHODS = ["log", "info", "debug", "warn", "error", "table", "dir"] as const;

function wrapConsole(screen: Screen): () => void {
  let active = true;
  const restorers = METHODS.map((method) => {
    const original = console[method] as (...data: unknown[]) => void;
    const wrapper = console[method] = (...data: unknown[]) => {
      if (!active) return original(...data);
      // It runs at once, so the order of lines holds; the region is back before anything else can draw.
      screen.stepAside(() => Promise.try(original, ...data));
    };
    // Whoever has wrapped it since keeps their wrapper.
    return () => console[method] === wrapper && (console[method] = original);
  });
  return () => {
    active = false;
    for (const restore of restorers) restore();
  };
}

/** Until the returned function is called, `console` prints above the live region instead of over it. */
export function keepConsoleAbove(host: Host, screen: Screen): () => void {
  const state = sharedBy(host, "console above", () => ({ holders: 0, restore() {} }));
  if (state.holders++ === 0) state.restore = wrapConsole(screen);
  return () => {
    if (--state.holders === 0) state.restore();
  };
}

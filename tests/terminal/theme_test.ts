import assert from "node:assert/strict";
import type { Host } from "../../src/platform/host.ts";
import { defaultHost } from "../../src/platform/mod.ts";
import { createTheme } from "../../src/terminal/theme/create_theme.ts";
import { PRESETS, ROLES } from "../../src/terminal/theme/defaults.ts";
import type { Preset, ThemeOptions } from "../../src/terminal/theme/types.ts";

function themeIn(env: Record<string, string>, look?: Preset | ThemeOptions, { os = "linux", terminal = true } = {}) {
  const host: Host = { ...defaultHost(), os, env: (name) => env[name] };
  return createTheme(host, look, { isTerminal: () => terminal });
}

Deno.test("colour depth follows the terminal", () => {
  const painted = (env: Record<string, string>, terminal = true) => themeIn(env, "dracula", { terminal }).error("x");
  assert.equal(painted({ COLORTERM: "truecolor" }), "\x1b[38;2;255;85;85mx\x1b[39m");
  assert.equal(painted({ TERM: "xterm-256color" }), "\x1b[38;5;203mx\x1b[39m");
  assert.equal(painted({ TERM: "xterm" }), "\x1b[31mx\x1b[39m");
  assert.equal(painted({ COLORTERM: "truecolor", NO_COLOR: "1", FORCE_COLOR: "1" }), "x");
  assert.equal(painted({ TERM: "dumb" }), "x");
  assert.equal(painted({ ACCESSIBLE: "1" }), "x");
  assert.equal(painted({ FORCE_COLOR: "0" }, false), "x");
  assert.equal(painted({ FORCE_COLOR: "1" }, false), "\x1b[31mx\x1b[39m");
  assert.equal(painted({ FORCE_COLOR: "2" }, false), "\x1b[38;5;203mx\x1b[39m");
  assert.equal(painted({ FORCE_COLOR: "3" }, false), "\x1b[38;2;255;85;85mx\x1b[39m");
});

Deno.test("every preset keeps success, warning and error apart, even in 16 colours", () => {
  for (const preset of Object.keys(PRESETS) as Preset[]) {
    assert.equal(PRESETS[preset].length, ROLES.length);
    const { success, warning, error, muted } = themeIn({ TERM: "xterm" }, preset);
    assert.equal(new Set([success, warning, error, muted].map((paint) => paint("x"))).size, 4, preset);
  }
});

Deno.test("own colours lie over a preset, and leave other themes alone", () => {
  const env = { COLORTERM: "truecolor" };
  const own = themeIn(env, { preset: "nord", colors: { primary: "#f80", muted: "blue" } });
  assert.equal(own.primary("x"), "\x1b[38;2;255;136;0mx\x1b[39m");
  assert.equal(own.muted("x"), "\x1b[34mx\x1b[39m");
  assert.equal(own.error("x"), themeIn(env, "nord").error("x"));
  assert.equal(themeIn(env).primary("x"), "\x1b[36mx\x1b[39m");
});

Deno.test("an unknown preset or colour is named", () => {
  assert.throws(() => themeIn({}, "north" as Preset), /no theme "north". The themes are default, catppuccin/);
  assert.throws(() => themeIn({}, { colors: { error: "#ff00" } }), /"#ff00" is not a colour: write #rrggbb/);
});

Deno.test("symbols and spinner fall back to ASCII, own ones included", () => {
  const look = { symbols: { pointer: "→", done: "v" }, spinner: { frames: ["⠋", "⠙"] } };
  const envs: Record<string, string>[] = [{ LANG: "C" }, { LC_ALL: "POSIX", LANG: "C.UTF-8" }, { TERM: "linux" }];
  for (const theme of [...envs.map((env) => themeIn(env, look)), themeIn({}, look, { os: "windows" })]) {
    assert.doesNotMatch(JSON.stringify([theme.symbols, theme.spinner]), /[^ -~]/);
    assert.equal(theme.symbols.done, "v");
  }
  for (const theme of [themeIn({ LANG: "de_DE.utf8" }, look), themeIn({ WT_SESSION: "1" }, look, { os: "windows" })]) {
    assert.deepEqual([theme.symbols.pointer, theme.spinner.frames], ["→", ["⠋", "⠙"]]);
  }
});

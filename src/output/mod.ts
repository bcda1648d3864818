import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import type { Preset, ThemeOptions } from "../terminal/theme/types.ts";
import type { FullOutput } from "./types.ts";

export type * from "./types.ts";

/**
 * Loads the output functions. They are not imported up front, so a run that shows nothing does not pay for them.
 *
 * @example
 * ```ts
 * import { output } from "@toolbelt/belt";
 *
 * const ui = await output({ theme: "nord" });
 * const answer = await ui.spin("Working it out", () => 6 * 7);
 * ui.success(`It is ${answer}`);
 * ```
 */
export async function output(options: { theme?: Preset | ThemeOptions; host?: Host } = {}): Promise<FullOutput> {
  const { createOutput } = await import("./create_output.ts");
  const { host = defaultHost(), theme } = options;
  if (typeof theme === "object") await warnAboutTheme(host, theme);

  return createOutput(host, theme);
}

async function warnAboutTheme(host: Host, theme: ThemeOptions): Promise<void> {
  const [{ themeWarnings }, { warn }] = await Promise.all([
    import("../prompts/theme_warnings.ts"),
    import("./print.ts"),
  ]);

  for (const warning of themeWarnings(theme)) warn(host, warning);
}

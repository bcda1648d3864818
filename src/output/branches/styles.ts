// The prefixes and headings that tell branches apart.
import type { Host } from "../../platform/host.ts";
import { createTheme } from "../../terminal/theme/create_theme.ts";
import type { Role } from "../../terminal/theme/types.ts";
import { displayWidth, padEnd } from "../../terminal/width.ts";
import type { BranchStyle } from "./branch_output.ts";

/** The colours of prefixes, in turn. That of errors is left out, since it would mislead. */
const PREFIX_ROLES: readonly Role[] = ["primary", "warning", "success", "accent", "info"];

/** A style for each name, with prefixes of one width. They have colours on a stream of `host` that shows them. */
export function createPrefixedStyles(host: Host, names: readonly string[]): BranchStyle[] {
  const width = names.reduce((widest, name) => Math.max(widest, displayWidth(name)), 0);
  const stdoutTheme = createTheme(host, {}, host.stdout);
  const stderrTheme = createTheme(host, {}, host.stderr);

  return names.map((name, index) => {
    const role = PREFIX_ROLES[index % PREFIX_ROLES.length];
    const label = `${padEnd(name, width)} |`;
    const prefixes = { stdout: `${stdoutTheme[role](label)} `, stderr: `${stderrTheme[role](label)} ` };

    return { kind: "prefixed", prefixes };
  });
}

/** A style for each name, with the name as its heading. */
export function createGroupedStyles(host: Host, names: readonly string[]): BranchStyle[] {
  const { muted, bold, symbols } = createTheme(host);

  return names.map((name) => ({ kind: "grouped", heading: `${muted(symbols.railStart)}  ${bold(name)}` }));
}

// Whether a terminal makes links of the escape code for them (OSC 8), and which addresses may go into one.
import { isSet } from "../platform/environment.ts";
import type { Host } from "../platform/host.ts";

const PROGRAMS_WITH_LINKS = ["iTerm.app", "WezTerm", "ghostty", "vscode"];
const TERMS_WITH_LINKS = ["alacritty", "foot", "xterm-ghostty", "xterm-kitty"];
const MULTIPLEXER_TERM = /^(screen|tmux)/;
/** GNOME Terminal and its relatives have links from VTE 0.50, whose first releases could crash on them. */
const MIN_VTE_VERSION = 5002;

/** Other schemes start programs, so their addresses are shown for the reader to judge. */
const LINKABLE_ADDRESS = /^(https?|file|mailto):\P{Cc}+$/iu;
const NOT_PRINTABLE_ASCII = /[^!-~]+/g;
/** Terminals ignore a link with a longer address. */
const MAX_ADDRESS_LENGTH = 2000;

/** A terminal that is not known counts as having none, since it would hide the address. */
export function supportsLinks(host: Host): boolean {
  if (host.env("FORCE_HYPERLINK")) return isSet(host, "FORCE_HYPERLINK");

  // A multiplexer inherits the variables of the terminal that started it, but may not pass links on.
  const term = host.env("TERM") ?? "";
  if (host.env("TMUX") || MULTIPLEXER_TERM.test(term)) return false;

  if (TERMS_WITH_LINKS.includes(term)) return true;
  if (PROGRAMS_WITH_LINKS.includes(host.env("TERM_PROGRAM") ?? "")) return true;
  if (Number(host.env("VTE_VERSION")) >= MIN_VTE_VERSION) return true;

  const isWindowsTerminal = Boolean(host.env("WT_SESSION"));
  return isWindowsTerminal;
}

/** An address in the characters that the escape code allows, or undefined if it must not be a link. */
export function encodeAddress(address: string): string | undefined {
  if (!LINKABLE_ADDRESS.test(address)) return undefined;

  const encoded = address.toWellFormed().replace(NOT_PRINTABLE_ASCII, encodeURIComponent);
  return encoded.length <= MAX_ADDRESS_LENGTH ? encoded : undefined;
}

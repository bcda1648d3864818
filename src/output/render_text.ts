// From plain or styled text to what is written: no secret shows, and the only escape codes are styles and links.
import type { Host, Writer } from "../platform/host.ts";
import { encodeAddress, supportsLinks } from "../terminal/links.ts";
import { sanitize, sanitizeLine } from "../terminal/sanitize.ts";
import { makeLink } from "../terminal/styles.ts";
import { createTheme } from "../terminal/theme/create_theme.ts";
import type { Preset, Theme, ThemeOptions } from "../terminal/theme/types.ts";
import { getRedactor } from "./redaction.ts";
import { formatAddress, isStyled, type StyledText, type StyleName, type Text } from "./styled.ts";

/** How text is shown on one stream. */
export interface TextFormat {
  readonly theme: Theme;
  readonly hasLinks: boolean;
  /** Masks secrets. Text must pass it before it is wrapped or cut, which could divide one. */
  redact(text: string): string;
}

/** A run of text that looks the same throughout. */
interface Span {
  readonly text: string;
  /** The innermost first. */
  readonly styles: readonly StyleName[];
  readonly encodedAddress?: string;
}

export function createTextFormat(host: Host, stream: Writer, options: Preset | ThemeOptions | undefined): TextFormat {
  const theme = createTheme(host, options, stream);
  const hasLinks = theme.colorful && stream.isTerminal() && supportsLinks(host);

  return { theme, hasLinks, redact: getRedactor(host).mask };
}

/** A string keeps its own colours, where the terminal shows them. */
export function renderText(format: TextFormat, text: Text): string {
  if (isStyled(text)) return renderStyled(format, text);

  return sanitize(format.redact(text), format.theme.colorful);
}

/** Text as one line. A string loses its own colours. */
export function renderLine(format: TextFormat, text: Text): string {
  if (isStyled(text)) return renderStyled(format, text).replaceAll("\n", " ");

  return sanitizeLine(format.redact(text));
}

function renderStyled(format: TextFormat, text: StyledText): string {
  const spans = listSpans(format, text, { styles: [] });
  const masked = spans.map((span) => ({ ...span, text: format.redact(span.text) }));

  // A secret that runs across spans is found only in the whole text.
  const isSecretDivided = joinSpans(masked) !== format.redact(joinSpans(spans));
  if (isSecretDivided) return sanitize(format.redact(joinSpans(spans)));

  return masked.map((span) => renderSpan(span, format.theme)).join("");
}

function joinSpans(spans: readonly Span[]): string {
  return spans.map(({ text }) => text).join("");
}

function listSpans(format: TextFormat, text: Text, outer: Omit<Span, "text">): Span[] {
  if (typeof text === "string") return [{ ...outer, text }];

  const styles = text.style ? [text.style, ...outer.styles] : outer.styles;
  const encodedAddress = findClickableAddress(format, text);
  const inner = { styles, encodedAddress: encodedAddress ?? outer.encodedAddress };
  const spans = text.parts.flatMap((part) => listSpans(format, part, inner));

  return encodedAddress ? spans : [...spans, { ...outer, text: formatAddress(text) }];
}

function findClickableAddress(format: TextFormat, { address, parts }: StyledText): string | undefined {
  if (!format.hasLinks || address === undefined) return undefined;

  const hasSecret = format.redact(address) !== address;
  const hasNothingToClick = parts.join("").trim() === "";
  return hasSecret || hasNothingToClick ? undefined : encodeAddress(address);
}

/** Each line closes its own styles, since a rail or a border may come between two. */
function renderSpan({ text, styles, encodedAddress }: Span, theme: Theme): string {
  const lines = sanitize(text).split("\n").map((line) => {
    if (!line || !theme.colorful) return line;

    const painted = styles.reduce((inner, style) => applyStyle(inner, style, theme), line);
    return encodedAddress ? makeLink(painted, encodedAddress) : painted;
  });

  return lines.join("\n");
}

function applyStyle(text: string, style: StyleName, theme: Theme): string {
  // Nothing else is drawn in italics, so themes do not have them.
  return style === "italic" ? `\x1b[3m${text}\x1b[23m` : theme[style](text);
}

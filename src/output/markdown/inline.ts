// The inside of a Markdown paragraph, heading or cell, as styled text.
import { decodeHTMLStrict } from "entities/decode";
import type { MarkedToken, Token, Tokens } from "marked";
import type { Theme } from "../../terminal/theme/types.ts";
import { joinText, styled, type StyledText, type Text } from "../styled.ts";

const HTML_COMMENTS = /<!--[^]*?(-->|$)/g;
const HTML_LINE_BREAKS = /<br ?\/?>/gi;

export function convertInline(tokens: readonly Token[], theme: Theme): StyledText {
  return joinText(tokens.map((token) => convertToken(token as MarkedToken, theme)));
}

function convertToken(token: MarkedToken, theme: Theme): Text {
  switch (token.type) {
    case "strong":
      return styled.bold(convertInline(token.tokens, theme));
    case "em":
      return styled.italic(convertInline(token.tokens, theme));
    case "del":
      // Many terminals cannot strike text out, and without its marks it would say the opposite.
      return styled`~${styled.muted(convertInline(token.tokens, theme))}~`;
    case "codespan":
      return theme.colorful ? styled.accent(token.text) : `\`${token.text}\``;
    case "link":
    case "image":
      return convertLink(token, theme);
    case "br":
      return "\n";
    case "checkbox":
      // The list's marker shows it.
      return "";
    case "escape":
      return token.text;
    case "html":
      return convertHtml(token.raw);
    case "text":
      return token.tokens ? convertInline(token.tokens, theme) : decodeHTMLStrict(token.text.replaceAll("\n", " "));
    default:
      return token.raw;
  }
}

/** HTML stays as it is written, since what looks like a tag is often a placeholder, such as `<name>`. */
export function convertHtml(html: string): string {
  return html.replace(HTML_COMMENTS, "").replace(HTML_LINE_BREAKS, "\n");
}

/** The address is always shown: the text may come from anyone, and a terminal's link would hide where it leads. */
function convertLink({ text, href, tokens }: Tokens.Link | Tokens.Image, theme: Theme): Text {
  const isBareAddress = text === "" || [text, `mailto:${text}`, `http://${text}`].includes(href);
  if (isBareAddress) return styled.underline(text || href);

  const label = convertInline(tokens, theme);
  const leadsElsewhere = href !== "" && !href.startsWith("#");
  if (!leadsElsewhere) return label;

  return styled`${styled.underline(label)} ${styled.muted(`(${href})`)}`;
}

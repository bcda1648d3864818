// Styled text as a value. Styles are its structure and never part of its text, so no string can be mistaken for one.
import type { Role } from "../terminal/theme/types.ts";

/** A registered symbol, which parsed data cannot have and another copy of the library can. */
const BRAND = Symbol.for("@toolbelt/styled");

const EMPHASES: readonly StyleName[] = ["bold", "italic", "underline"];
const COLORS: readonly StyleName[] = ["primary", "success", "warning", "error", "info", "muted", "accent"];

/** A weight or slant, or a colour of the theme. */
export type StyleName = "bold" | "italic" | "underline" | Role;

/** Text with styles or links, as `styled` makes it. */
export interface StyledText {
  /** What it is made of, in order. */
  readonly parts: readonly (string | StyledText)[];
  /** The style of all its parts. */
  readonly style?: StyleName;
  /** Where it links to. */
  readonly address?: string;
  /** The plain text, with each link's address after it. */
  toString(): string;
}

/** A template tag that joins text, with a function for each style. */
export interface Styled extends Readonly<Record<StyleName, (text: string | number | StyledText) => StyledText>> {
  /** Joins plain and styled values. */
  (template: TemplateStringsArray, ...values: unknown[]): StyledText;
  /** A link. Where the terminal is not known to have links, the address follows the text. */
  link(text: string | StyledText, address: string | URL): StyledText;
}

/** Either kind of text. */
export type Text = string | StyledText;

export function isStyled(value: unknown): value is StyledText {
  return typeof value === "object" && value !== null && BRAND in value;
}

/** What follows a link's text where it cannot be clicked: its address, unless the text is just that. */
export function formatAddress({ parts, address }: StyledText): string {
  if (address === undefined || address === parts.join("")) return "";

  return ` (${address})`;
}

function create(values: readonly unknown[], traits: Pick<StyledText, "style" | "address"> = {}): StyledText {
  const parts = values.map((value) => isStyled(value) ? value : String(value));
  const text = { [BRAND]: true, ...traits, parts, toString: (): string => parts.join("") + formatAddress(text) };

  return text;
}

/** Joins texts, each of which keeps its styles. */
export function joinText(parts: readonly Text[]): StyledText {
  return create(parts);
}

function joinTemplate(template: TemplateStringsArray, ...values: unknown[]): StyledText {
  if (!Array.isArray(template)) throw new TypeError("styled is a template tag: write styled`text`, with no brackets");

  // A piece with a backslash that is no valid escape, as in a Windows path, has only its raw form.
  const [first, ...rest] = template.map((piece, index) => piece ?? template.raw[index]);
  return create([first, ...rest.flatMap((piece, index) => [values[index], piece])]);
}

function link(text: Text, address: string | URL): StyledText {
  return create([text], { address: String(address) });
}

function createStyled(): Styled {
  const styles = [...EMPHASES, ...COLORS].map((style) => [style, (text: unknown) => create([text], { style })]);

  return Object.assign(joinTemplate, { link }, Object.fromEntries(styles));
}

/**
 * Makes styled text and links for the output functions. What is put into it stays text, whatever it holds.
 *
 * @example
 * ```ts
 * import { output, styled } from "@toolbelt/belt";
 *
 * const ui = await output();
 * ui.info(styled`Built ${styled.bold("shop")}: see ${styled.link("the log", "https://example.com/7")}`);
 * ```
 */
export const styled: Styled = createStyled();

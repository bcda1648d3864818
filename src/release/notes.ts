import { Lexer } from "marked";
import type { ReleaseNote } from "./manifest.ts";

/** A version in a heading, as in `v1.2`, `[1.2.0] - date` or `Release 2.0.0-rc.1`. */
const VERSION_IN_HEADING = /(?:^|[\s[(])v?(\d+(?:\.\d+)+(?:-[\w.-]+)?)/;

interface Section {
  readonly version: string;
  text: string;
}

/** A section starts at a heading that names a version, and ends at the next heading that is not below it. */
function findVersionSections(markdown: string): Section[] {
  const sections: Section[] = [];
  let current: Section | undefined;
  let sectionDepth = Infinity;

  for (const token of Lexer.lex(markdown)) {
    if (token.type === "heading" && token.depth <= sectionDepth) {
      const version = VERSION_IN_HEADING.exec(token.text)?.[1];
      current = version ? { version, text: "" } : undefined;

      if (current) {
        sections.push(current);
        sectionDepth = token.depth;
      }
    }

    if (current) current.text += token.raw;
  }

  return sections;
}

/** Cuts a changelog at the headings that name a version. Text with no such heading is all about `currentVersion`. */
export function splitNotes(markdown: string, currentVersion: string): ReleaseNote[] {
  const sections = findVersionSections(markdown);
  if (sections.length === 0) sections.push({ version: currentVersion, text: markdown });

  return sections
    .map(({ version, text }) => ({ version, text: text.trim() }))
    .filter(({ text }) => text !== "");
}

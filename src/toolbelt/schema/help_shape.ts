// The `help` of a command.
import type { HelpSettings, OwnHelpSection } from "../../command/help/types.ts";
import * as s from "./shape.ts";

const rowsByTerm = s.mapped(
  s.recordOf(s.text),
  (rows) => Object.fromEntries(rows.map(({ name, value }) => [name, value])),
);

const sectionKeys = s.object({
  title: [s.text, "The heading"],
  text: [s.text, "Shown above the rows"],
  rows: [rowsByTerm, "Descriptions by term"],
}, ["title"]);

const section = s.mapped(sectionKeys, ({ title, text, rows }): OwnHelpSection => ({ title, text, rows }));

const HELP_KEYS = {
  before: [s.text, "Text above all else"],
  after: [s.text, "Text below all else"],
  usage: [s.oneOrMany(s.text), "Replaces what follows Usage:"],
  sections: [s.listOf(section), "More sections, after the options"],
} as const;

export const help = s.mapped(s.object(HELP_KEYS), (data): HelpSettings => s.pickKeys(data, HELP_KEYS));

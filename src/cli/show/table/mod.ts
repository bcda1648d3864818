import { type Command, command } from "../../../command/command.ts";
import { UsageError } from "../../../core/errors.ts";
import { readSource, readStdin } from "../../../files/read.ts";
import type { SourceFile } from "../../../files/source.ts";
import { option } from "../../../options/option.ts";
import { output } from "../../../output/mod.ts";
import { warn } from "../../../output/print.ts";
import type { Host } from "../../../platform/host.ts";
import { THEME_OPTION } from "../../theme_option.ts";
import { describeLongRow, pickColumns, splitHeader } from "./columns.ts";
import type { Sheet } from "./sheet.ts";

type Format = "csv" | "tsv" | "json";

/** An object or a list, perhaps after comments. A header such as `[id],name` is neither. */
const JSON_START = /^\s*(\/\/.*\s+|\/\*[^]*?\*\/\s*)*(\{|\[\s*([[\]{"\d/-]|true|false|null))/;
/** The lines round a block of code that was copied from a chat or a page. */
const CODE_FENCE = /^```\w*(\n[^]*\n)```\s*$/;
const LONG_ROW_HINT = "Remove any lines above the header, quote cells that hold the separator, or pass --separator.";

/** `belt show table`. */
export function tableCommand(): Command {
  return command({
    description: "CSV, TSV or JSON as a table, on stdout",
    examples: ["belt show table < people.csv", "gh pr list --json number,title | belt show table"],
    options: {
      file: option.text({ positional: true, description: "The file; otherwise stdin" }),
      format: option.select(["csv", "tsv", "json"], { description: "The input format; detected by default" }),
      separator: option.text({ short: "s", description: "The cell separator; by default a tab or one of , ; |" })
        .transform(readSeparator),
      columns: option.list({ separator: ",", description: "The columns to show, by title or by number from 1" }),
      titles: option.list({ separator: ",", description: "Titles for input that has no header" }),
      header: option.boolean({ default: true, description: "Show a header. Without one, every line is a row" }),
      width: option.integer({ min: 1, description: "Lay it out for this many columns, also in a pipe" }),
      theme: THEME_OPTION,
    },
    async run({ file, format, separator, columns, titles, header, width, theme }, { host }) {
      const source = await readInput(host, file);
      const sheet = await readSheet({ ...source, text: source.text.replace(CODE_FENCE, "$1") }, format, separator);

      const split = splitHeader(sheet, !header || titles !== undefined);
      const table = { ...split, titles: titles ?? split.titles };
      const longRow = describeLongRow(table);
      if (longRow) warn(host, `${longRow}\n  ${LONG_ROW_HINT}`);

      const out = await output({ host, theme });
      out.table(table.rows, { columns: pickColumns(table, columns), header, width });
    },
  });
}

/** A tab is hard to type in a shell, so `\t` stands for one. */
function readSeparator(text: string): string {
  if (text === "" || /["\n]/.test(text)) throw new UsageError("It cannot be empty, or hold a quote or a newline");

  return text === "\\t" ? "\t" : text;
}

async function readInput(host: Host, file: string | undefined): Promise<SourceFile> {
  if (file !== undefined && file !== "-") return readSource(host, file);
  if (host.stdin.isTerminal()) {
    throw new UsageError("There is no table to show", { hint: "Name a file, or pipe in CSV, TSV or JSON." });
  }

  return await readStdin(host);
}

/** Each reader brings a package, so only the one that is needed is loaded. */
async function readSheet(source: SourceFile, given: Format | undefined, separator: string | undefined): Promise<Sheet> {
  const looksLikeJson = separator === undefined && JSON_START.test(source.text);
  const format = given ?? (looksLikeJson ? "json" : "csv");
  if (format !== "csv" && separator !== undefined) {
    throw new UsageError(`--separator cannot be used with --format ${format}`, { hint: "Leave one of them out." });
  }

  if (format === "json") {
    const { readJson } = await import("./read_json.ts");
    return readJson(source);
  }

  const { readCsv } = await import("./read_csv.ts");
  return readCsv(source, format === "tsv" ? "\t" : separator);
}

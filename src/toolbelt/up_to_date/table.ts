/**
 * File names, each with a value, as one text. Two tables are compared in one step, and thousands of rows are stored
 * and loaded without an object for each. No file name holds the separator.
 */
export type Table = string;

const SEPARATOR = "\0";

export function encodeRow(name: string, value = ""): Table {
  return name + SEPARATOR + value + SEPARATOR;
}

export function decodeTable(table: Table): Map<string, string> {
  const cells = table.split(SEPARATOR);
  const rows = new Map<string, string>();
  for (let index = 0; index + 1 < cells.length; index += 2) rows.set(cells[index], cells[index + 1]);

  return rows;
}

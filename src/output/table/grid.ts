// From rows of any shape to columns and cells of text.
import { DefinitionError, quoted } from "../../core/errors.ts";
import { LEFT_SHARE } from "../layout.ts";
import { isStyled, type Text } from "../styled.ts";
import type { Alignment, TableColumn } from "../types.ts";

type Key = string | number;

/** `TableOptions`, for rows of any type. */
export interface GridOptions {
  readonly columns?: readonly (string | TableColumn<Key>)[];
  readonly header?: boolean;
  readonly width?: number;
}

/** A table as text. Every row has a cell for each column. */
export interface Grid {
  /** Absent if there is no line of titles. */
  readonly titles?: readonly Text[];
  readonly rows: readonly (readonly Text[])[];
  /** For each column, the alignment that was asked for. */
  readonly alignments: readonly (Alignment | undefined)[];
}

type Column = TableColumn<Key> & { readonly key: Key };

export function buildGrid(source: Iterable<object>, options: GridOptions): Grid {
  const rows = [...source];
  checkRows(rows);

  const columns = Array.isArray(rows[0]) ? listArrayColumns(rows, options) : listObjectColumns(rows, options);
  columns.forEach(checkAlignment);

  const hasHeader = options.header !== false && columns.some(({ title }) => title !== undefined);
  return {
    titles: hasHeader ? columns.map(({ title }) => formatCell(title)) : undefined,
    rows: rows.map((row) => columns.map(({ key }) => formatCell(readCell(row, key)))),
    alignments: columns.map(({ align }) => align),
  };
}

function checkRows(rows: readonly unknown[]): void {
  for (const [index, row] of rows.entries()) {
    const isObject = typeof row === "object" && row !== null && !isStyled(row);
    if (isObject && Array.isArray(row) === Array.isArray(rows[0])) continue;

    throw new DefinitionError(`The rows of a table must be all arrays or all objects, and row ${index + 1} is not`);
  }
}

function checkAlignment({ align }: Column): void {
  if (align === undefined || Object.hasOwn(LEFT_SHARE, align)) return;

  throw new DefinitionError(`A column's align is left, center or right, not ${quoted(align)}`);
}

/** Cells beyond the declared columns get columns too, unless those pick their cells by key. */
function listArrayColumns(rows: readonly object[], { columns = [] }: GridOptions): Column[] {
  const declared = columns.map((column) => typeof column === "string" ? { title: column } : column);
  const listed: Column[] = declared.map((column: TableColumn<Key>, index) => ({ ...column, key: column.key ?? index }));
  if (declared.some((column: TableColumn<Key>) => column.key !== undefined)) return listed;

  for (const row of rows as unknown[][]) {
    while (listed.length < row.length) listed.push({ key: listed.length });
  }

  return listed;
}

/** Without declared columns, there is one for each key of any row, in the order of first sight. */
function listObjectColumns(rows: readonly object[], options: GridOptions): Column[] {
  const columns = options.columns ?? [...new Set(rows.flatMap(Object.keys))];

  return columns.map((column, index) => {
    if (typeof column === "string") return { key: column, title: column };

    // With no rows there is no telling whether they would have been arrays, whose columns need no key.
    if (column.key === undefined && rows.length > 0) {
      throw new DefinitionError(`Column ${index + 1} of a table needs a key, since the rows are objects`);
    }

    return { ...column, key: column.key ?? index, title: column.title ?? column.key?.toString() };
  });
}

/** A getter of the row's class counts, but not what all objects inherit, such as `constructor`. */
function readCell(row: object, key: Key): unknown {
  if (key in Object.prototype && !Object.hasOwn(row, key)) return undefined;

  return Reflect.get(row, key);
}

function formatCell(value: unknown): Text {
  if (value === undefined || value === null) return "";
  if (isStyled(value)) return value;
  if (typeof value !== "object") return String(value);
  if (value instanceof Date) return value.toJSON() ?? String(value);

  const hasOwnText = !Array.isArray(value) && typeof value.toString === "function" &&
    value.toString !== Object.prototype.toString;
  return hasOwnText ? String(value) : JSON.stringify(value, toJsonValue);
}

/** JSON refuses a bigint, and makes `{}` of a set or a map. */
function toJsonValue(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Set || value instanceof Map) return [...value];

  return value;
}

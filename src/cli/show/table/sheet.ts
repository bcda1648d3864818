/** What is read from any format: rows of text, which may differ in length. */
export interface Sheet {
  /** The names of the columns, where the format keeps them apart from the rows. */
  readonly keys?: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** It is a list of single values, so that its first row cannot be a header. */
  readonly isList?: boolean;
}

/** Reads `LABEL DELIMITER VALUE`. The value may hold the delimiter too, and a text without it is both. */
export function splitLabel(text: string, delimiter: string): [label: string, value: string] {
  const position = text.indexOf(delimiter);
  if (position < 0) return [text, text];

  const value = text.slice(position + delimiter.length);
  return [text.slice(0, position) || value, value];
}

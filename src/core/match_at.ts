/** The text that a sticky pattern matches at an offset, or "" if it does not match there. */
export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;

  return pattern.exec(text)?.[0] ?? "";
}

// Makes the names of commands and flags.

/** One word that looks neither like a flag nor like a placeholder, if anything is left. */
export function toWord(name: string): string | undefined {
  return name.replace(/[{}]/g, "").trim().replace(/[\s\p{Cc}]+/gu, "-").replace(/^-+/, "") || undefined;
}

/** The wanted name, or else the first free one with a suffix. It is added to `taken`. */
export function claim(wanted: string, suffix: string, taken: Set<string>): string {
  let name = taken.has(wanted) ? `${wanted}-${suffix}` : wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}-${suffix}-${count}`;

  taken.add(name);
  return name;
}

const SELF = /^(init|check|schema|build|doctor|config|completions|describe|forget|presets)$/;
const QUESTIONS = /^(text|secret|confirm|select|multiselect|search|editor|number|integer|path|date)$/;
const MESSAGES = /^(info|success|warn|error|note|box|spin|progress)$/;
/** What gum and Inquirer call the types. */
const OTHER_NAMES = new Map(Object.entries({
  input: "text",
  password: "secret",
  choose: "select",
  checkbox: "multiselect",
  filter: "search",
  write: "multiline",
  file: "path",
}));

/** For a word that is no command, the command of belt's own that was probably meant. */
export function suggestCommand(path: readonly string[], word: string): string | undefined {
  const meant = (line: string) => `Did you mean "belt ${line}"?`;
  const type = OTHER_NAMES.get(word) ?? word;
  if (path.join(" ") === "ask") {
    return type !== word
      ? meant(`ask ${type}`)
      : /[\sA-Z?]/.test(word)
      ? "Name the type first, as in: belt ask text MESSAGE"
      : undefined;
  }
  if (path.length > 0) return undefined;
  if (SELF.test(word)) return meant(`self ${word}`);
  return QUESTIONS.test(type) ? meant(`ask ${type}`) : MESSAGES.test(word) ? meant(`show ${word}`) : undefined;
}

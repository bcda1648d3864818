/** Stands for a value in the script that is scanned. No real script holds it. */
export const HOLE = "\0";

/** A place where a value cannot go, and what to write instead. */
export interface Obstacle {
  readonly name: string;
  readonly hint: string;
}

/** What would read a value a second time, as code. One with no hint is a shell, for which a value can be quoted. */
export interface Rereader {
  readonly name: string;
  readonly hint?: string;
}

/** How a value has to be written at its place in a script. */
export interface Hole {
  quoting: "bare" | "single" | "double" | "comment";
  /** It is part of a word, or stands where only one word can. */
  glued?: boolean;
  /** The construct round it, inside which no quoting keeps a value whole. */
  unquotable?: Obstacle;
  rereadBy?: Rereader;
}

export const POSIX_SHELL = /(^|[/\\])(sh|bash|dash|ash|zsh|ksh)(\.exe)?$/;
/** As a word comes out of the scanner, which drops the `${` of an expansion. */
const SHELL_VARIABLE = /^\$(SHELL|BASH)$|^(SHELL|BASH)\b.*\}$/;
const isShell = (word = "") => POSIX_SHELL.test(word) || SHELL_VARIABLE.test(word);
const shellName = (word: string) => /^[\w./\\-]+$/.test(word) ? word : "the shell";
const KEYWORD = /^(if|then|elif|else|do|while|until|time|command|builtin|exec|[!{]|\w+=.*)$/s;
const CLOSING_WORD = /^(done|fi|esac|\})$/;
const COMPARISON = /^-(eq|ne|lt|le|gt|ge)$/;
const BLANKS = /(?:[ \t]|\\\n)*/y;
const MOST_NESTED = 64;

const USE_INTEGER = "Give the option the type integer.";
const USE_VARIABLE = 'Set a variable from it first, as in v={{name}}, and use "$v" here.';
const FIXED_NAME = "Write the name out, or make the option a select.";
const OBSTACLES = {
  arithmetic: { name: "arithmetic", hint: USE_INTEGER },
  backslash: { name: "a backslash escape", hint: "Remove the backslash, or double it." },
  dollar: { name: "a $ expansion", hint: "Leave out the $. Or write \\$ for a dollar sign, or \\{{ for plain braces." },
  parameter: { name: "${a parameter expansion}", hint: USE_VARIABLE },
  backticks: { name: "`backticks`", hint: "Use $(...) instead." },
  escapedString: { name: "$'...'", hint: "End the quotes before the value." },
  quotedHeredoc: { name: "a here-document with a quoted marker", hint: "Remove the quotes, or use a write step." },
  heredocMarker: { name: "a here-document's marker", hint: "Use a fixed marker, such as EOF." },
  tooDeep: { name: `substitutions nested past the limit of ${MOST_NESTED}`, hint: USE_VARIABLE },
} satisfies Record<string, Obstacle>;

const nameIndex = (words: readonly string[]) => words.findIndex((word) => !KEYWORD.test(word));

/** Bash evaluates a subscript in a variable's name, so a name is code too. */
function namesVariable(words: readonly string[], start: number, index: number): boolean {
  const [name, previous] = [words[start], words[index - 1]];
  if (name === "printf" || name === "test" || name === "[") return previous === "-v";
  if (name === "read") return !/^-\w*[dinNptu]$/.test(previous);
  return /^(declare|typeset|local|unset)$/.test(name) && !/^\w+\+?=/.test(words[index]);
}

/** What would read one word of a command as code, if anything. */
export function rereaderOf(words: readonly string[], index: number): Rereader | undefined {
  const start = nameIndex(words);
  if (start < 0 || index <= start) return undefined;
  const name = words[start];
  if (name === "eval" || (name === "trap" && index === start + 1)) return { name };
  if (name === "let") return { name, hint: USE_INTEGER };
  if (/^(declare|typeset|local)$/.test(name) && /^-\w*[iaAn]/.test(words[start + 1])) {
    return { name: `${name} ${words[start + 1]}`, hint: `Leave out the flag. For a number: ${USE_INTEGER}` };
  }
  if (namesVariable(words, start, index)) return { name: `${name}, as a variable's name`, hint: FIXED_NAME };
  const shell = words.findLastIndex((word, at) => at < index && isShell(word));
  const flags = words.slice(shell + 1, index);
  const onlyFlags = flags.every((word, at) => /^[-+]/.test(word) || /^[-+]\w*o$/.test(flags[at - 1] ?? ""));
  const takesScript = shell >= 0 && onlyFlags && flags.some((word) => /^-[a-z]+$/.test(word) && word.includes("c"));
  return takesScript ? { name: `${shellName(words[shell])} -c` } : undefined;
}

/** What would read one word between `[[` and `]]` as code. */
function rereaderInTest(words: readonly string[], index: number): Rereader | undefined {
  if (words[index - 1] === "-v") return { name: "[[ -v ]], as a variable's name", hint: FIXED_NAME };
  const compared = [words[index - 1], words[index + 1]].some((word) => COMPARISON.test(word ?? ""));
  return compared ? { name: "[[ arithmetic ]]", hint: `${USE_INTEGER} Or use [ ... ].` } : undefined;
}

/** What in a script would read a variable as code. Only the variable itself is followed, not copies of it. */
function rereaderOfVariable(name: string, script: string): Rereader | undefined {
  if (new RegExp(`\\beval\\s(?:(?!\\$\\()[^\\n;&|])*\\$\\{?${name}\\b`).test(script)) {
    return { name: `eval, through $${name}` };
  }
  const isCounted = new RegExp(`\\(\\([^()]*(?<![#\\w])${name}\\b`).test(script);
  return isCounted ? { name: `arithmetic, through $${name}`, hint: USE_INTEGER } : undefined;
}

/** A shell that takes its script from stdin. */
function scriptReader(words: readonly string[]): Rereader | undefined {
  const at = words.findIndex((word) => !KEYWORD.test(word) && word !== "sudo");
  if (!isShell(words[at])) return undefined;
  const flags = words.slice(at + 1);
  return flags.includes("-s") || flags.every((word) => /^-[^c]*$/.test(word))
    ? { name: shellName(words[at]) }
    : undefined;
}

/** A word or a here-document, as a program would get it. */
interface Text {
  text: string;
  holes: Hole[];
}

interface Heredoc {
  readonly marker: string;
  readonly quoted: boolean;
  readonly dropsTabs: boolean;
  readonly body: Text;
  /** Known when the line ends, which is before the body is read. */
  rereadBy?: Rereader;
}

/** Marks the holes of a text that is read again. Quoting for that reading works only where the value is bare in it. */
export function markReread({ text, holes }: Text, reader: Rereader | undefined): void {
  if (!reader || holes.length === 0) return;
  const again = reader.hint ? [] : new Scanner(text).holes;
  for (const [index, hole] of holes.entries()) {
    const inner = again.length === holes.length ? again[index] : undefined;
    const quotable = !inner || (inner.quoting === "bare" && !inner.unquotable && !inner.rereadBy);
    hole.rereadBy ??= quotable ? reader : {
      name: reader.name,
      hint: "Pass it as an argument or through env. Or write {{name | quote}}, with no inner quotes round it.",
    };
  }
}

/** The simple command that is being read. */
interface Current {
  readonly words: Text[];
  /** What may reach its stdin. */
  readonly input: Text[];
}

/**
 * Finds the quoting at each hole of a POSIX script. Values are passed in variables, so a mistake here could split one or
 * leave it unexpanded, but could not run it.
 */
class Scanner {
  readonly holes: Hole[] = [];
  /** The script ends in a command's arguments, so more can be added. */
  endsOpen = false;
  /** The script ends inside quotes. */
  unclosed = false;
  readonly #text: string;
  #at = 0;
  #depth = 0;
  /** Between `[[` and `]]`. */
  #inTest = false;
  readonly #heredocs: Heredoc[] = [];
  /** Holes that a program has taken. What it prints is its own text, even if that is then evaluated. */
  readonly #spent = new Set<Hole>();

  constructor(text: string) {
    this.#text = text;
    this.#commands("");
  }

  get #more(): boolean {
    return this.#at < this.#text.length;
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #mark(text: string, quoting: Hole["quoting"], unquotable?: Obstacle): string {
    for (let count = text.split(HOLE).length; count > 1; count--) this.holes.push({ quoting, unquotable });
    return text;
  }

  #unspentSince(first: number): Hole[] {
    return this.holes.slice(first).filter((hole) => !this.#spent.has(hole));
  }

  /** Passes a bracketed construct in which no value can be placed. */
  #opaque(open: string, close: string, depth: number, obstacle: Obstacle): string {
    const start = this.#at;
    while (depth > 0 && this.#more) {
      const char = this.#text[this.#at++];
      if (char === "\\" && this.#text[this.#at] !== HOLE) this.#at++;
      else if (char === close) depth--;
      else if (char === open) depth++;
    }
    return this.#mark(this.#text.slice(start, this.#at), "bare", obstacle);
  }

  #substitution(): string {
    if (this.#depth === MOST_NESTED) return this.#opaque("(", ")", 1, OBSTACLES.tooDeep);
    const [inTest, start] = [this.#inTest, this.#at];
    this.#inTest = false;
    this.#depth++;
    this.#commands(")");
    this.#depth--;
    this.#inTest = inTest;
    // As in $(command -v bash).
    return /\s(ba|da|z|k)?sh\)$/.test(this.#text.slice(start, this.#at)) ? "$()/sh" : "$()";
  }

  /** Passes one character, escape or substitution, as they are both bare and in double quotes. */
  #piece(quoting: "bare" | "double"): string {
    if (this.#take(/\\\0/y)) return this.#mark(HOLE, quoting, OBSTACLES.backslash);
    if (this.#take(/\$\0/y)) return this.#mark(HOLE, quoting, OBSTACLES.dollar);
    if (this.#take(/\$\(\(/y)) return this.#opaque("(", ")", 2, OBSTACLES.arithmetic);
    if (this.#take(/\$\[/y)) return this.#opaque("[", "]", 1, OBSTACLES.arithmetic);
    if (this.#take(/\$\{/y)) return this.#opaque("{", "}", 1, OBSTACLES.parameter);
    if (this.#take(/`/y)) return this.#opaque("", "`", 1, OBSTACLES.backticks);
    if (this.#take(/\$\(/y)) return this.#substitution();
    const [piece] = this.#take(/\\[^]|\$\$|[^]/y)!;
    return this.#mark(piece[0] === "\\" ? piece.slice(1).replace("\n", "") : piece, quoting);
  }

  #singleQuoted(): string {
    const [, inner, closer] = this.#take(/([^']*)('?)/y)!;
    this.unclosed ||= closer === "";
    return this.#mark(inner, "single");
  }

  #doubleQuoted(): string {
    let inner = "";
    while (this.#more && this.#text[this.#at] !== '"') inner += this.#piece("double");
    if (!this.#take(/"/y)) this.unclosed = true;
    return inner;
  }

  /** Passes one word, and gives it without its quotes. */
  #word(): Text {
    const [start, first] = [this.#at, this.holes.length];
    let text = "";
    while (this.#more && !/[ \t\n;&|()<>]/.test(this.#text[this.#at])) {
      if (this.#take(/'/y)) text += this.#singleQuoted();
      else if (this.#take(/"/y)) text += this.#doubleQuoted();
      else if (this.#take(/\$'/y)) text += this.#opaque("", "'", 1, OBSTACLES.escapedString);
      else text += this.#take(/[\w./:=,@%+-]+/y)?.[0] ?? this.#piece("bare");
    }
    const written = this.#text.slice(start, this.#at);
    for (const hole of this.holes.slice(first)) hole.glued ??= written !== HOLE;
    const holes = this.#unspentSince(first);
    const subscript = /^\w*\[([^\]]*)\]\+?=/.exec(written)?.[1] ?? "";
    for (const hole of holes.slice(0, subscript.split(HOLE).length - 1)) {
      hole.rereadBy ??= { name: "an array subscript", hint: USE_INTEGER };
    }
    const variable = holes.length > 0 ? /^([A-Za-z_]\w*)=/.exec(written)?.[1] : undefined;
    if (variable) {
      markReread({ text: text.slice(variable.length + 1), holes }, rereaderOfVariable(variable, this.#text));
    }
    return { text, holes };
  }

  /** Passes the word after a redirection. */
  #target(): Text {
    const start = this.#at;
    const word = this.#word();
    if (this.#text.slice(start, this.#at) === HOLE) word.holes[0].glued = true;
    return word;
  }

  #heredocStart(dropsTabs: boolean): Text {
    const start = this.#at;
    const { text: marker, holes } = this.#word();
    for (const hole of holes) hole.unquotable = OBSTACLES.heredocMarker;
    const body: Text = { text: "", holes: [] };
    this.#heredocs.push({ marker, dropsTabs, body, quoted: marker !== this.#text.slice(start, this.#at) });
    return body;
  }

  #heredocBodies(): void {
    for (const { marker, quoted, dropsTabs, body, rereadBy } of this.#heredocs.splice(0)) {
      const first = this.holes.length;
      while (this.#more) {
        const start = this.#at;
        const [, line] = this.#take(/([^\n]*)\n?/y)!;
        if ((dropsTabs ? line.replace(/^\t+/, "") : line) === marker) {
          this.#mark(line, "comment");
          break;
        }
        if (quoted) body.text += this.#mark(line, "double", OBSTACLES.quotedHeredoc);
        else this.#at = start;
        while (!quoted && this.#more && !this.#take(/\n/y)) body.text += this.#piece("double");
        body.text += "\n";
      }
      body.holes = this.#unspentSince(first);
      markReread(body, rereadBy);
    }
  }

  /** Judges a whole command, and gives what it may pass on to its stdout unchanged. */
  #finish({ words, input }: Current): Text[] {
    const plain = words.map(({ text }) => text);
    for (const [index, word] of words.entries()) {
      if (word.text === "[[" || word.text === "]]") this.#inTest = word.text === "[[";
      if (word.holes.length > 0) markReread(word, (this.#inTest ? rereaderInTest : rereaderOf)(plain, index));
    }
    const reader = scriptReader(plain);
    for (const text of input) markReread(text, reader);
    for (const heredoc of this.#heredocs) if (input.includes(heredoc.body)) heredoc.rereadBy ??= reader;
    if (/^(echo|printf)$/.test(plain[nameIndex(plain)] ?? "")) return [...input, ...words];
    for (const { holes } of words) for (const hole of holes) this.#spent.add(hole);
    return input;
  }

  #commands(closer: string): void {
    let current: Current = { words: [], input: [] };
    let named: string | undefined;
    let [parens, cases] = [0, 0];
    for (this.#take(BLANKS); this.#more; this.#take(BLANKS)) {
      let match: RegExpExecArray | null;
      let takesMore = false;
      if ((match = this.#take(/#[^\n]*/y))) this.#mark(match[0], "comment");
      else if (this.#take(/\(\(/y)) this.#opaque("(", ")", 2, OBSTACLES.arithmetic);
      else if (
        (named === "source" || named === "." || isShell(named)) && current.words.length === 1 && this.#take(/<\(/y)
      ) {
        const first = this.holes.length;
        this.#substitution();
        for (const hole of this.#unspentSince(first)) hole.rereadBy ??= { name: `${named} <(...)` };
      } else if (this.#take(/<<<[ \t]*/y)) current.input.push(this.#target());
      else if ((match = this.#take(/<<(-?)[ \t]*/y))) current.input.push(this.#heredocStart(match[1] === "-"));
      else if (this.#take(/\d*[<>][<>&|]?[ \t]*(?!\()/y)) {
        for (const hole of this.#target().holes) this.#spent.add(hole);
        takesMore = true;
      } else if ((match = this.#take(/\|\||[<>]?\(|[\n;&|)]/y))) {
        const [operator] = match;
        const output = this.#finish(current);
        [current, named] = [{ words: [], input: operator === "|" ? output : [] }, undefined];
        if (operator === "\n") this.#heredocBodies();
        else if (operator.endsWith("(")) parens++;
        else if (operator === ")" && parens > 0) parens--;
        else if (operator === closer && cases === 0) return;
      } else {
        const word = this.#word();
        if (named === undefined && word.text === "case") cases++;
        if (named === undefined && word.text === "esac" && cases > 0) cases--;
        if (!KEYWORD.test(word.text)) named ??= word.text;
        current.words.push(word);
        takesMore = word.text !== "]" && word.text !== "]]";
      }
      // With no command named yet, the first extra argument would become one.
      this.endsOpen = takesMore && named !== undefined && !CLOSING_WORD.test(named);
    }
    this.#finish(current);
  }
}

export function scanShell(script: string): { holes: Hole[]; endsOpen: boolean; unclosed: boolean } {
  const { holes, endsOpen, unclosed } = new Scanner(script);
  const isOneLine = !script.replaceAll("\\\n", "").includes("\n");
  return { holes, unclosed, endsOpen: endsOpen && isOneLine };
}

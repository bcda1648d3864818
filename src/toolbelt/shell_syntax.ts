/** Stands for a value in the script that is scanned. No real script holds it. */
export const HOLE = "\0";

/** How a value has to be written at its place in a script. */
export interface Hole {
  quoting: "bare" | "single" | "double" | "comment";
  /** It is not a whole word. */
  glued?: boolean;
  /** The construct round it, inside which no quoting keeps a value whole. */
  unquotable?: string;
  /** What would read the value a second time, as code. */
  rereadBy?: string;
}

export const POSIX_SHELL = /(^|[/\\])(sh|bash|dash|ash|zsh|ksh)(\.exe)?$/;
const KEYWORD = /^(if|then|elif|else|do|while|until|time|command|builtin|exec|[!{]|\w+=.*)$/s;
const ARITHMETIC_TEST = /^-(eq|ne|lt|le|gt|ge|v)$/;

/** What would read one word of a command as code, if anything. */
export function rereaderOf(words: readonly string[], index: number): string | undefined {
  const start = words.findIndex((word) => !KEYWORD.test(word));
  const name = words[start];
  if (index > start && (name === "eval" || name === "let" || (name === "trap" && index === start + 1))) return name;
  const shell = words.findLastIndex((word, at) => at < index && POSIX_SHELL.test(word));
  const flags = words.slice(shell + 1, index);
  const onlyFlags = flags.every((word, at) => /^[-+]/.test(word) || /^[-+]\w*o$/.test(flags[at - 1] ?? ""));
  if (shell >= 0 && onlyFlags && flags.some((word) => /^-[a-z]*c[a-z]*$/.test(word))) return `${words[shell]} -c`;
}

/** A shell that takes its script from stdin. */
function readsScript(words: readonly string[]): string | undefined {
  const at = words.findIndex((word) => !KEYWORD.test(word) && word !== "sudo");
  return POSIX_SHELL.test(words[at] ?? "") && words.slice(at + 1).every((word) => /^-[^c]*$/.test(word))
    ? words[at]
    : undefined;
}

/**
 * Finds the quoting at each hole of a POSIX script. Values are passed in variables, so a mistake here could split one or
 * leave it unexpanded, but could not run it.
 */
class Scanner {
  readonly holes: Hole[] = [];
  /** The script is one line that ends in a command's arguments, so more can be added. */
  endsOpen = false;
  readonly #text: string;
  #at = 0;
  #heredocs: { end: string; quoted: boolean; tabs: boolean; words: string[] }[] = [];

  constructor(text: string) {
    this.#text = text;
    this.#commands("");
  }

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.#text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  #mark(text: string, quoting: Hole["quoting"], unquotable?: string): string {
    for (let count = text.split(HOLE).length; count > 1; count--) this.holes.push({ quoting, unquotable });
    return text;
  }

  /** Passes a bracketed construct in which no value can be placed. */
  #opaque(open: string, close: string, depth: number, name: string): string {
    const start = this.#at;
    while (depth > 0 && this.#at < this.#text.length) {
      const char = this.#text[this.#at++];
      if (char === "\\" && this.#text[this.#at] !== HOLE) this.#at++;
      else depth += char === close ? -1 : char === open ? 1 : 0;
    }
    return this.#mark(this.#text.slice(start, this.#at), "bare", name);
  }

  /** Passes one character, escape or substitution, as they are both bare and in double quotes. */
  #piece(quoting: "bare" | "double"): string {
    if (this.#take(/\\\0/y)) return this.#mark(HOLE, quoting, "a backslash escape");
    if (this.#take(/\$\0/y)) return this.#mark(HOLE, quoting, "a $ expansion (write \\$ for a dollar sign)");
    if (this.#take(/\$\(\(/y)) return this.#opaque("(", ")", 2, "$((arithmetic))");
    if (this.#take(/\$\[/y)) return this.#opaque("[", "]", 1, "$[arithmetic]");
    if (this.#take(/\$\{/y)) return this.#opaque("{", "}", 1, "${a parameter expansion}");
    if (this.#take(/`/y)) return this.#opaque("", "`", 1, "`backticks` (use $(...) instead)");
    if (this.#take(/\$\(/y)) return (this.#commands(")"), "$()");
    const [piece] = this.#take(/\\[^]|\$\$|[^]/y)!;
    return this.#mark(piece[0] === "\\" ? piece.slice(1).replace("\n", "") : piece, quoting);
  }

  /** Passes one word, and gives it without its quotes. */
  #word(): string {
    const [start, first] = [this.#at, this.holes.length];
    let word = "";
    while (this.#at < this.#text.length && !/[\s;&|()<>]/.test(this.#text[this.#at])) {
      const plain = this.#take(/[\w./:=,@%+-]+/y) ?? this.#take(/'([^']*)'?/y);
      if (plain) word += this.#mark(plain[1] ?? plain[0], "single");
      else if (this.#take(/\$'/y)) word += this.#opaque("", "'", 1, "$'...'");
      else if (!this.#take(/"/y)) word += this.#piece("bare");
      else while (this.#at < this.#text.length && !this.#take(/"/y)) word += this.#piece("double");
    }
    const written = this.#text.slice(start, this.#at);
    for (const hole of this.holes.slice(first)) {
      hole.glued ??= written !== HOLE;
      if (/^\w+\[[^\]]*\0[^\]]*\]\+?=/.test(word)) hole.rereadBy = "an array subscript";
    }
    return word;
  }

  #heredocBodies(): void {
    for (const { end, quoted, tabs, words } of this.#heredocs.splice(0)) {
      const first = this.holes.length;
      while (this.#at < this.#text.length) {
        const start = this.#at;
        const [, line] = this.#take(/([^\n]*)\n?/y)!;
        if ((tabs ? line.replace(/^\t+/, "") : line) === end) break;
        if (quoted) this.#mark(line, "double", "a here-document with a quoted marker");
        else {
          this.#at = start;
          while (this.#at < this.#text.length && !this.#take(/\n/y)) this.#piece("double");
        }
      }
      for (const hole of this.holes.slice(first)) hole.rereadBy ??= readsScript(words);
    }
  }

  #commands(closer: string): void {
    let words: string[] = [];
    let holesByWord: Hole[][] = [];
    /** The holes whose values may reach the current command's stdin. */
    let fed: Hole[] = [];
    let [parens, cases] = [0, 0];
    const endCommand = (piped: boolean) => {
      const isTest = this.#text.includes("[[") && !words.includes("[") && !words.includes("test");
      holesByWord.forEach((holes, index) => {
        const compared = isTest &&
          [words[index - 1], words[index + 1]].some((word) => ARITHMETIC_TEST.test(word ?? ""));
        for (const hole of holes) hole.rereadBy ??= compared ? "[[ arithmetic ]]" : rereaderOf(words, index);
      });
      for (const hole of fed) hole.rereadBy ??= readsScript(words);
      [fed, words, holesByWord] = [piped ? [...fed, ...holesByWord.flat()] : [], [], []];
    };
    while (this.#take(/([^\S\n]|\\\n)*/y), this.#at < this.#text.length) {
      const first = this.holes.length;
      let match: RegExpExecArray | null;
      this.endsOpen = false;
      if ((match = this.#take(/#[^\n]*/y))) this.#mark(match[0], "comment");
      else if (this.#take(/\(\(/y)) this.#opaque("(", ")", 2, "((arithmetic))");
      else if (this.#take(/<<<[ \t]*/y)) {
        this.#word();
        fed.push(...this.holes.slice(first));
      } else if ((match = this.#take(/<<(-?)[ \t]*/y))) {
        const start = this.#at;
        const end = this.#word();
        for (const hole of this.holes.slice(first)) hole.unquotable = "a here-document's marker";
        this.#heredocs.push({ end, quoted: end !== this.#text.slice(start, this.#at), tabs: match[1] === "-", words });
      } else if (this.#take(/\d*[<>][<>&|]?[ \t]*(?!\()/y)) {
        this.#word();
        this.endsOpen = words.length > 0 && !/^(done|fi|esac|\})$/.test(words[0]);
      } else if ((match = this.#take(/\|\||[<>]?\(|[\n;&|)]/y))) {
        const [operator] = match;
        endCommand(operator === "|");
        if (operator === "\n") this.#heredocBodies();
        else if (operator.endsWith("(")) parens++;
        else if (operator === ")" && parens > 0) parens--;
        else if (operator === closer && cases === 0) return;
      } else {
        const word = this.#word();
        if (words.every((earlier) => KEYWORD.test(earlier))) {
          cases += word === "case" ? 1 : word === "esac" && cases > 0 ? -1 : 0;
        }
        words.push(word);
        holesByWord.push(this.holes.slice(first));
        this.endsOpen = !/^(done|fi|esac|\})$/.test(words[0]) && word !== "]" && word !== "]]";
      }
    }
    endCommand(false);
  }
}

export function scanShell(script: string): { holes: Hole[]; endsOpen: boolean } {
  const { holes, endsOpen } = new Scanner(script);
  return { holes, endsOpen: endsOpen && !script.replaceAll("\\\n", "").includes("\n") };
}

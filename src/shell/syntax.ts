import {
  isShell,
  KEYWORD,
  nameIndex,
  type Rereader,
  rereaderInTest,
  rereaderOf,
  scriptReader,
  USE_INTEGER,
} from "./evaluators.ts";

/** Stands for a value in the script that is scanned. No real script holds it. */
export const HOLE = "\0";

/** A place where a value cannot go, and what to write instead. */
export interface Obstacle {
  readonly name: string;
  readonly hint: string;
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

const CLOSING_WORD = /^(done|fi|esac|\})$/;
/** Programs that print a figure, whatever they are given. */
const SUMMARISER = /^(wc|cksum|\w+sum)$/;
const SETS_VARIABLES = /^(export|local|declare|typeset|readonly|env|sudo)$/;
const BLANKS = /(?:[ \t]|\\\n)*/y;
const MOST_NESTED = 64;
const MOST_LEVELS = 3;

const USE_VARIABLE = 'Set a variable from it first, as in v={{name}}, and use "$v" here.';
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

/** A word or a here-document, as a program would get it. */
interface Text {
  text: string;
  holes: Hole[];
  /** The shell variables that are expanded in it. */
  variables?: string[];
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
  readonly #level: number;
  #at = 0;
  #depth = 0;
  /** Between `[[` and `]]`. */
  #inTest = false;
  readonly #heredocs: Heredoc[] = [];
  /** Holes that a program has taken. What it prints is its own text, even if that is then evaluated. */
  readonly #spent = new Set<Hole>();
  /** The variables expanded in the word or body that is being read. */
  readonly #expanded: string[] = [];
  readonly #assignments: { name: string; value: Text }[] = [];
  /** What reads each variable as code. */
  readonly #rereaders = new Map<string, Rereader>();

  /** `level` counts the scripts that this one is text in. */
  constructor(text: string, level = 0) {
    this.#text = text;
    this.#level = level;
    this.#commands("");
    this.#followVariables();
  }

  #reread(text: Text, reader: Rereader | undefined): void {
    markReread(text, reader);
    if (reader && !reader.hint) this.#adoptRereadersOf(text.text);
    for (const name of text.variables ?? []) {
      if (!reader || this.#rereaders.get(name)?.hint) continue;
      this.#rereaders.set(name, { ...reader, name: reader.name.replace(/(, through .*)?$/, `, through $$${name}`) });
    }
  }

  /** A script inside this one may read one of its variables as code. */
  #adoptRereadersOf(script: string): void {
    if (this.#level === MOST_LEVELS || !/[$(]/.test(script)) return;
    for (const [name, reader] of new Scanner(script.replaceAll(HOLE, "x"), this.#level + 1).#rereaders) {
      if (!this.#rereaders.has(name)) this.#rereaders.set(name, reader);
    }
  }

  /** It runs last, since a function may use a variable that is set further down. The map grows as copies are found. */
  #followVariables(): void {
    const values = Map.groupBy(this.#assignments, ({ name }) => name);
    for (const [name, reader] of this.#rereaders) {
      for (const { value } of values.get(name) ?? []) this.#reread(value, reader);
    }
  }

  #arithmetic(open: string, close: string, depth: number): string {
    const text = this.#opaque(open, close, depth, OBSTACLES.arithmetic);
    const figures = text.replace(/\$\((?!\()(?:[^()]|\([^()]*\))*\)|`[^`]*`/g, "0");
    this.#reread({ text, holes: [], variables: figures.match(/(?<![#\w])[A-Za-z_]\w*/g) ?? [] }, OBSTACLES.arithmetic);
    return text;
  }

  #parameter(): string {
    const text = this.#opaque("{", "}", 1, OBSTACLES.parameter);
    // ${v:+word} gives the word, and never v.
    for (const [, name] of `\${${text}`.matchAll(/\$\{?([A-Za-z_]\w*)\b(?!:?\+)/g)) this.#expanded.push(name);
    this.#adoptRereadersOf(`: ${text}`);
    return text;
  }

  #backticks(): string {
    const text = this.#opaque("", "`", 1, OBSTACLES.backticks);
    this.#adoptRereadersOf(text.slice(0, -1));
    return text;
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
    if (this.#take(/\$\(\(/y)) return this.#arithmetic("(", ")", 2);
    if (this.#take(/\$\[/y)) return this.#arithmetic("[", "]", 1);
    const variable = this.#take(/(?=\$([A-Za-z_]\w*))/y)?.[1];
    if (variable) this.#expanded.push(variable);
    if (this.#take(/\$\{/y)) return this.#parameter();
    if (this.#take(/`/y)) return this.#backticks();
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
    const [start, first, firstVariable] = [this.#at, this.holes.length, this.#expanded.length];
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
    const variables = this.#expanded.splice(firstVariable);
    return { text, holes, variables };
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
      const [first, firstVariable] = [this.holes.length, this.#expanded.length];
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
      body.variables = this.#expanded.splice(firstVariable);
      this.#reread(body, rereadBy);
    }
  }

  #noteAssignments(words: readonly Text[], start: number): void {
    const command = words[start]?.text ?? "export";
    for (const value of command === "for" ? words.slice(start + 3) : []) {
      this.#assignments.push({ name: words[start + 1].text, value });
    }
    for (const word of SETS_VARIABLES.test(command) ? words : words.slice(0, start + 1)) {
      const [lead, name] = /^([A-Za-z_]\w*)\+?=/.exec(word.text) ?? [];
      if (lead) this.#assignments.push({ name: name!, value: { ...word, text: word.text.slice(lead.length) } });
    }
  }

  /** Judges a whole command, and gives what it may pass on to its stdout unchanged. */
  #finish({ words, input }: Current): Text[] {
    const plain = words.map(({ text }) => text);
    for (const [index, word] of words.entries()) {
      if (word.text === "[[" || word.text === "]]") this.#inTest = word.text === "[[";
      const carries = word.holes.length + word.variables!.length > 0 || word.text.includes("$");
      if (carries) this.#reread(word, (this.#inTest ? rereaderInTest : rereaderOf)(plain, index));
    }
    const start = nameIndex(plain);
    this.#noteAssignments(words, start);
    const reader = scriptReader(plain);
    for (const text of input) this.#reread(text, reader);
    for (const heredoc of this.#heredocs) if (input.includes(heredoc.body)) heredoc.rereadBy ??= reader;
    if (/^(echo|printf)$/.test(plain[start] ?? "")) return [...input, ...words];
    const summarises = SUMMARISER.test(plain[start] ?? "");
    for (const { holes } of summarises ? [...input, ...words] : words) for (const hole of holes) this.#spent.add(hole);
    return summarises ? [] : input;
  }

  #commands(closer: string): void {
    let current: Current = { words: [], input: [] };
    let named: string | undefined;
    let [parens, cases] = [0, 0];
    for (this.#take(BLANKS); this.#more; this.#take(BLANKS)) {
      let match: RegExpExecArray | null;
      let takesMore = false;
      if ((match = this.#take(/#[^\n]*/y))) this.#mark(match[0], "comment");
      else if (this.#take(/\(\(/y)) this.#arithmetic("(", ")", 2);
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
        else if (operator === closer && cases === 0) {
          // What echo prints becomes part of the word round the substitution.
          return void this.#expanded.push(...output.flatMap(({ variables = [] }) => variables));
        }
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

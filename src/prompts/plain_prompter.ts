import { type Accepted, splitList } from "../options/check.ts";
import { type Item, itemFinder, toItems } from "../options/choices.ts";
import { asBoolean, DATE_PATTERNS, formatDuration } from "../options/scalars.ts";
import { harmless, harmlessLine } from "../terminal/harmless.ts";
import { fuzzyFilter } from "./fuzzy.ts";
import type { Prompter, Question, Turn } from "./prompter.ts";
import { answersOnTimeout, timeoutOf } from "./timeout.ts";

/** Where plain prompts talk. */
export interface Lines {
  write(text: string): void;
  /** Shows the prompt and gives the next line: `null` on a timeout, and undefined at the end of input. */
  read(
    prompt: string,
    options: { hidden: boolean; timeout: number; guards: boolean },
  ): Promise<string | null | undefined>;
  /** The error for input that ends with a question open. */
  ended(question: Question): Error;
}

const MOST_LISTED = 40;
const BACK = Symbol("back");
const TIMED_OUT = Symbol("timed out");

function instructions({ spec, items }: Question, prefilled: unknown): string {
  const find = itemFinder(items);
  const limits = spec.min !== undefined && spec.max !== undefined ? ` from ${spec.min} to ${spec.max}` : "";
  const how: Partial<Record<typeof spec.type, string>> = {
    boolean: spec.yes || spec.no ? `y for ${spec.yes ?? "yes"}, n for ${spec.no ?? "no"}` : "y/n",
    integer: `a whole number${limits}`,
    number: `a number${limits}`,
    date: DATE_PATTERNS[spec.format ?? "iso"] + limits,
    list: `items with "${spec.separator ?? ","}" between them`,
    select: "a number or a name",
    multiselect: "numbers or names with commas between them, or - for none",
    pause: "press Enter",
  };
  const multiline = spec.type === "multiline" || spec.widget === "editor";
  const guide = multiline
    ? "end with a line of just a dot"
    : how[spec.type] ?? (spec.placeholder && `for example ${spec.placeholder}`);
  const current = prefilled === undefined
    ? ""
    : spec.type === "secret"
    ? "unchanged"
    : spec.type === "boolean"
    ? asBoolean(prefilled) ? "yes" : "no"
    : [prefilled].flat().map((value) => find(value)?.label ?? String(value)).join(", ");
  return (guide ? ` (${guide})` : "") + (current ? ` [${current}]` : "");
}

function listing(items: readonly Item[]): string {
  let number = 0;
  const lines = items.slice(0, MOST_LISTED).flatMap((item, index) => {
    if (item.separator) return item.label ? [`  ${item.label}:`] : [];
    const remark = item.disabled ? `unavailable${item.disabled === true ? "" : `: ${item.disabled}`}` : item.hint;
    const heading = item.group && item.group !== items[index - 1]?.group ? [`  ${item.group}:`] : [];
    return [...heading, `  ${++number}. ${item.label}${remark ? ` (${remark})` : ""}`];
  });
  if (items.length > MOST_LISTED) lines.push(`  and ${items.length - MOST_LISTED} more; type part of a name to search`);
  return lines.map((line) => `${harmlessLine(line)}\n`).join("");
}

/** Asks line by line with no redrawing, for screen readers, dumb terminals and any pair of streams. */
export function linePrompter(lines: Lines): Prompter {
  let toldOfBack = false;
  const say = (text: string | undefined) => text && lines.write(`${harmless(text)}\n`);

  async function readAnswer(question: Question, turn: Turn, prompt: string): Promise<string> {
    const { type, widget } = question.spec;
    const options = {
      hidden: type === "secret",
      timeout: timeoutOf(turn),
      guards: type === "boolean" || type === "pause",
    };
    const multiline = type === "multiline" || widget === "editor";
    const parts: string[] = [];
    do {
      const line = await lines.read(parts.length > 0 ? "" : harmless(prompt) + (multiline ? "\n" : " "), options);
      if (line === null) throw TIMED_OUT;
      if (line === undefined && parts.length === 0) throw lines.ended(question);
      if (parts.length === 0 && (line === "<" || line === "\x1b")) throw BACK;
      if (line === undefined || (multiline && line === ".")) break;
      parts.push(line === "\\<" || line === "\\." ? line.slice(1) : line);
    } while (multiline);
    return parts.join("\n");
  }

  async function askOne(question: Question, turn: Turn): Promise<Accepted> {
    const { spec } = question;
    const picks = spec.type === "select" || spec.type === "multiselect";
    const lookUp = async (query: string) => toItems(await spec.lookup!(query, new AbortController().signal));
    let shown = picks && spec.lookup ? await lookUp("") : question.items;
    const prefilled = question.initial ?? question.fallback;
    let prompt = `${question.message}${instructions(question, prefilled)}${picks ? "" : ":"}`.replace(/([?:]):$/, "$1");
    if (picks) say(prompt);
    say(question.hint);
    lines.write(listing(shown));
    if (picks) prompt = "Choice:";
    const pick = (word: string): Item | undefined => {
      const numbered = /^\d+$/.test(word) ? shown.filter((item) => !item.separator)[Number(word) - 1] : undefined;
      const all = [...shown, ...question.items];
      return numbered ?? itemFinder(all)(word) ??
        all.find((item) => !item.separator && item.label.toLowerCase() === word.toLowerCase());
    };
    while (true) {
      const line = await readAnswer(question, turn, prompt);
      let answer: unknown = line === ""
        ? question.initial ?? (spec.type === "multiselect" ? prefilled ?? [] : undefined)
        : line;
      if (picks && line.trim() !== "") {
        const text = line.trim();
        const words = spec.type === "select" || pick(text)
          ? [text]
          : text === "-"
          ? []
          : splitList(text.replace(/(?<=\d) +(?=\d)/g, ",")).map(String);
        const searches = words.length === 1 && !pick(text) &&
          (spec.lookup || spec.widget === "search" || question.items.length > MOST_LISTED);
        const found = !searches ? [] : spec.lookup ? await lookUp(text) : fuzzyFilter(question.items)(text);
        if (found.length > 0) {
          lines.write(listing(shown = found));
          continue;
        }
        const values = words.map((word) => pick(word)?.value ?? word);
        answer = spec.type === "select" ? values[0] : values;
      }
      const verdict = await question.check(answer);
      if ("error" in verdict) say(`Error: ${verdict.error}`);
      else if (!verdict.warning) return verdict;
      else if (
        await readAnswer(
          { ...question, spec: { type: "boolean", rules: [] } },
          turn,
          `Warning: ${verdict.warning}. Press Enter to accept, or type n:`,
        ).then((reply) => reply === "" || asBoolean(reply))
      ) {
        return verdict;
      }
    }
  }

  return {
    async ask(turn) {
      for (const line of [turn.heading, turn.header, turn.title]) say(line);
      if (turn.canGoBack && !toldOfBack) say("(Type < to go back.)");
      toldOfBack ||= turn.canGoBack;
      if (timeoutOf(turn) < Infinity) say(`(You have ${formatDuration(timeoutOf(turn))} to answer.)`);
      const answers: Accepted[] = [];
      for (let at = 0; at < turn.questions.length;) {
        const question = turn.questions[at];
        try {
          answers[at] = await askOne(answers[at] ? { ...question, initial: answers[at].input } : question, turn);
          at++;
        } catch (error) {
          if (error === TIMED_OUT) return await answersOnTimeout(turn);
          if (error !== BACK) throw error;
          if (at-- === 0) return "back";
        }
      }
      return answers;
    },
    tell({ title, body, level, answer }) {
      if (answer !== undefined) title += ` ${answer}`;
      say(level === "warn" ? `Warning: ${title}` : level === "error" ? `Error: ${title}` : title);
      say(body);
    },
  };
}

import { toItems, tokenOf } from "../../options/choices.ts";
import { type Field, isPlural } from "../../options/spec.ts";
import { writeResult } from "../../output/result.ts";
import type { Host } from "../../platform/host.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { readCommandLine } from "../argv/command_line.ts";
import { type Command, command } from "../command.ts";
import { type Program, summaryOf, visibleChildren } from "../tree.ts";

type Candidate = readonly [word: string, about?: string];

function valuesOf({ spec }: Field): Candidate[] | "files" {
  if (spec.type === "path") return "files";
  if (spec.type === "boolean") return [["true"], ["false"]];
  // A function could run anything, and a Tab must not.
  const items = typeof spec.choices === "object" ? toItems(spec.choices).filter((item) => !item.disabled) : [];
  const suggested = typeof spec.suggest === "object" ? spec.suggest : [];
  return [
    ...items.map((item): Candidate => [tokenOf(item), item.hint ?? (item.label === tokenOf(item) ? "" : item.label)]),
    ...suggested.map((word): Candidate => [word]),
  ];
}

async function candidates(
  host: Host,
  program: Program,
  before: readonly string[],
  current: string,
): Promise<Candidate[] | "files"> {
  if (before.includes("--")) return "files";
  const { place, table, scan } = await readCommandLine(host, program, before);
  if (scan.awaiting) return valuesOf(scan.awaiting);
  const attached = /^--([^=]+)=/.exec(current);
  if (attached) {
    const field = table.long.get(attached[1]);
    const values = field ? valuesOf(field) : [];
    return values === "files" ? values : values.map(([word, about]) => [attached[0] + word, about]);
  }
  if (current.startsWith("-")) {
    return [...table.long].reverse().filter(([, { spec }]) => !spec.hidden && !spec.deprecated).flatMap(
      ([long, { spec }]): Candidate[] => {
        const negatable = spec.type === "boolean" &&
          (spec.default === true || (current.startsWith("--no-") && place.fields.some((field) => field.spec === spec)));
        return [[`--${long}`, spec.description], ...negatable ? [[`--no-${long}`] as const] : []];
      },
    );
  }
  const slot = table.positionals.find((field) => !scan.given.has(field) || isPlural(field.spec));
  const values = slot ? valuesOf(slot) : [];
  const hasWord = scan.extra.length > 0 || table.positionals.some((field) => scan.given.has(field));
  const commands = hasWord ? [] : visibleChildren(place).map(([name, entry]): Candidate => [name, summaryOf(entry)]);
  return values === "files" ? values : [...values, ...commands];
}

/**
 * What the completion scripts call: `self complete -- WORD… CURRENT`. The first line printed is `files` or `words`, and
 * each further one is a word, a tab and its description.
 */
export function completeCommand(program: Program): Command {
  return command({
    hidden: true,
    passthrough: true,
    async run(_, { host, rest }) {
      const current = rest.at(-1) ?? "";
      const found = await candidates(host, program, rest.slice(0, -1), current);
      const lines = found === "files" ? [] : found
        .filter(([word]) => word.startsWith(current) && sanitizeLine(word) === word)
        .map(([word, about]) => `${word}\t${sanitizeLine(about ?? "")}`);
      writeResult(host, [found === "files" ? found : "words", ...lines, ""].join("\n"));
    },
  });
}

// The cases about how quickly a prompt answers the keyboard.
import { compare } from "./measure.ts";
import { echoDelay, onPty, type Typing } from "./pty.ts";
import type { Workbench } from "./workbench.ts";

type Argv = string[] | undefined;

const FOLDERS = ["api", "core", "widgets", "server", "client", "model", "view", "tests", "docs", "build", "vendor"];

/** A query that few choices match. */
export const FIND: Typing = { type: "needle", shows: "found_it", extra: "cpu" };
/** A query that nearly all choices match, so that each must be scored. */
const FIND_AMONG_MANY: Typing = { type: "ets", shows: "best_one", extra: "cpu" };

/** Paths like a large repository's. Those to find come last, so they show only once all have been ranked. */
export function choicesOf(count: number): string {
  const word = (index: number, salt: number) =>
    FOLDERS[(Math.imul(index + salt, 2654435761 + salt * 2) >>> 8) % FOLDERS.length];
  const lines = Array.from(
    { length: count - 2 },
    (_, index) => `${word(index, 1)}/${word(index, 7)}/${word(index, 13)}_${index}.ts`,
  );

  return [...lines, "ets_best_one", "core/needle/found_it.ts"].join("\n");
}

export async function searchCase(bench: Workbench, rounds: number): Promise<void> {
  const some = bench.write("choices.txt", choicesOf(100_000));
  const find = (argv: Argv, typing: Typing) => argv && onPty([...argv, "search", some], bench.path, "Pick one", typing);
  const maxRounds = Math.min(rounds, 9);

  await compare(
    "A query that few of 100,000 choices match, until the best shows",
    {
      "fzf": find(bench.fzf, FIND),
      "Toolbelt": find(bench.library, FIND),
      "clack (substring, Node)": find(bench.clack, FIND),
      "Cliffy": find(bench.cliffy, FIND),
    },
    maxRounds,
    "ms of CPU",
  );

  await compare(
    "A query that nearly all of 100,000 choices match, until the best shows",
    {
      "fzf": find(bench.fzf, FIND_AMONG_MANY),
      "Toolbelt": find(bench.library, FIND_AMONG_MANY),
    },
    maxRounds,
    "ms of CPU",
  );

  const many = bench.write("many.txt", choicesOf(1_000_000));
  const echo = (argv: Argv) => argv && echoDelay(argv, bench.path, "Pick one", "servertests12");

  await compare(
    "From a key to its echo, with 1,000,000 choices",
    {
      "fzf": echo(bench.fzf && [...bench.fzf, "search", many]),
      "Toolbelt": echo([...bench.library, "search", many]),
      "belt ask search, reading them from stdin": echo([
        "sh",
        "-c",
        'exec "$@" < "$0"',
        many,
        ...bench.belt,
        "ask",
        "search",
        "Pick one",
      ]),
    },
    Math.min(rounds, 5),
    "ms for the slowest key",
  );
}

export async function typingCase(bench: Workbench, rounds: number): Promise<void> {
  const burst: Typing = { type: `${"abcdefghi ".repeat(299)}abcdefghij\r`, shows: "length 3000", extra: "kilobytes" };
  const run = (argv: Argv) => argv && onPty([...argv, "text"], bench.path, "Your name", burst);
  const contestants = {
    "Toolbelt": run(bench.library),
    "Cliffy": run(bench.cliffy),
    "clack (Node)": run(bench.clack),
    "Inquirer (Node)": run(bench.inquirer),
  };

  await compare("3,000 characters in one write, then Enter", contestants, Math.min(rounds, 7), "KB drawn");
}

// How often an abbreviation of a path puts that path first, beside `fzf --filter`.
import { toItems } from "../../src/options/choices.ts";
import { ChoiceIndex } from "../../src/prompts/fuzzy/choice_index.ts";
import { ROOT } from "../support/process.ts";
import { abbreviate, KINDS } from "./abbreviations.ts";
import type { Workbench } from "./workbench.ts";

/** The costs were tuned on other lists, with other seeds. Keep it so. */
const SEED = 1;
const QUERIES_PER_KIND = 100;
const TOP = 5;
/** Between them they name files in camelCase, with dashes and with underscores. */
const PACKAGES = ["rxjs@7.8.1", "core-js@3.38.1", "three@0.169.0"];

/** Where the wanted path came for one query, from 0, or -1 if it was not among the first few. */
interface Result {
  readonly list: string;
  readonly kind: string;
  readonly toolbelt: number;
  readonly fzf: number | undefined;
}

export function rankingCase(bench: Workbench): Promise<void> {
  const lists = new Map([["This repository", trackedFiles(ROOT)]]);
  for (const name of PACKAGES) lists.set(name, packageFiles(name, bench.path));

  for (const folder of Deno.env.get("RANKING_REPOSITORIES")?.split(",") ?? []) lists.set(folder, trackedFiles(folder));

  const results = [...lists].flatMap(([list, paths]) => rankAll(bench, list, paths));

  console.log(`\nAbbreviations that put their path first, and in the first ${TOP}`);
  console.log(`  ${"".padEnd(46)} ${"Toolbelt".padStart(15)} ${"fzf".padStart(15)}  queries`);
  for (const [name, paths] of lists) {
    printRow(`${name} (${paths.length} paths)`, results.filter(({ list }) => list === name));
  }
  for (const name of Object.keys(KINDS)) printRow(name, results.filter(({ kind }) => kind === name));
  printRow("All", results);

  return Promise.resolve();
}

function rankAll(bench: Workbench, list: string, paths: string[]): Result[] {
  const index = new ChoiceIndex(toItems(paths));
  const file = bench.write("paths.txt", paths.join("\n"));

  return Object.keys(KINDS).flatMap((kind, nth) => {
    return abbreviate(paths, kind, QUERIES_PER_KIND, SEED + nth).map(({ query, wanted }) => {
      const ours = index.search(query).slice(0, TOP).map(({ label }) => label);
      const theirs = bench.fzf && linesOf("sh", ["-c", 'exec fzf --filter "$1" < "$0"', file, query]).slice(0, TOP);

      return { list, kind, toolbelt: ours.indexOf(wanted), fzf: theirs?.indexOf(wanted) };
    });
  });
}

function printRow(title: string, results: Result[]): void {
  const figures = (places: (number | undefined)[]) => {
    if (places.includes(undefined)) return "not present".padStart(15);

    const percent = (hits: unknown[]) => `${(100 * hits.length / places.length).toFixed(1)}%`.padStart(7);
    return `${percent(places.filter((place) => place === 0))} ${percent(places.filter((place) => place !== -1))}`;
  };

  const toolbelt = figures(results.map((result) => result.toolbelt));
  const fzf = figures(results.map((result) => result.fzf));
  console.log(`  ${title.padEnd(46)} ${toolbelt} ${fzf} ${String(results.length).padStart(8)}`);
}

function trackedFiles(repository: string): string[] {
  return linesOf("git", ["-C", repository, "-c", "core.quotePath=false", "ls-tree", "-r", "--name-only", "HEAD"]);
}

/** The files of an npm package, which is downloaded and not installed. */
function packageFiles(name: string, folder: string): string[] {
  const [tarball] = linesOf("npm", ["pack", "--silent", "--pack-destination", folder, name]);

  return linesOf("tar", ["-tzf", `${folder}/${tarball}`]).map((path) => path.replace(/^package\//, "")).sort();
}

function linesOf(program: string, args: string[]): string[] {
  const { success, stdout, stderr } = new Deno.Command(program, { args, env: { FZF_DEFAULT_OPTS: "" } }).outputSync();
  if (!success) throw new Error(`${[program, ...args].join(" ")} went wrong:\n${new TextDecoder().decode(stderr)}`);

  return new TextDecoder().decode(stdout).trimEnd().split("\n");
}

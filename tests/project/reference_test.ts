// The reference pages must name every key of the toolbelt file, and every flag of `belt ask` and `belt show`.
import assert from "node:assert/strict";
import { askCommand } from "../../src/cli/ask/mod.ts";
import { showCommand } from "../../src/cli/show/mod.ts";
import type { Command } from "../../src/command/command.ts";
import { play } from "../../src/testing/mod.ts";
import { toolbeltFile } from "../../src/toolbelt/schema/file_shape.ts";
import { jsonSchema } from "../../src/toolbelt/schema/shape.ts";
import { ROOT } from "../support/process.ts";

const TOOLBELT_PAGES = ["toolbelt", "options", "steps", "deps", "parallel", "up-to-date", "variables", "config"];

/** The pages that these keys link to list what is inside them. */
const DOCUMENTED_ELSEWHERE = new Set(["builtins", "header", "help", "theme", "wording"]);

/** The words that the pages' prose and tables set as inline code. */
function codeWords(pages: string[]) {
  const text = pages.map((page) => Deno.readTextFileSync(`${ROOT}/docs/${page}.md`)).join("\n");
  const spans = text.replace(/^```[^]*?^```$/gm, "").match(/`[^`\n]+`/g) ?? [];
  return new Set(spans.join(" ").match(/[\w$-]+/g));
}

function schemaKeys(node: unknown): string[] {
  if (typeof node !== "object" || node === null) return [];

  const { properties = {} } = node as { properties?: object };
  const nested = Object.entries(node).filter(([key]) => !DOCUMENTED_ELSEWHERE.has(key));
  return [...Object.keys(properties), ...nested.flatMap(([, value]) => schemaKeys(value))];
}

async function flagsInHelp(command: Command, subcommand: string) {
  const { stdout } = await play(command, { args: [subcommand, "--help"] });
  const [own] = stdout.split("Built-in flags:");
  return [...own.matchAll(/^ {2}(?:-\w,| {3}) (--\S+)/gm)].map(([, flag]) => flag.replace("[no-]", "no-"));
}

Deno.test("the toolbelt author's pages name every key of the schema", () => {
  const keys = new Set(schemaKeys(jsonSchema(toolbeltFile, "Toolbelt file")));

  assert.ok(keys.has("verbatim"), "nested keys are collected");
  assert.deepEqual([...keys.difference(codeWords(TOOLBELT_PAGES))], []);
});

Deno.test("the script author's page names every subcommand and flag of belt ask and belt show", async () => {
  const names = new Set();

  for (const command of [askCommand(), showCommand()]) {
    for (const subcommand of Object.keys(command.definition.commands ?? {})) {
      names.add(subcommand);
      for (const flag of await flagsInHelp(command, subcommand)) names.add(flag);
    }
  }

  assert.ok(names.has("--no-loop") && names.has("--total"), "flags are collected");
  assert.deepEqual([...names.difference(codeWords(["shell-scripts"]))], []);
});

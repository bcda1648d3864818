import assert from "node:assert/strict";
import type { StartOptions } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

type Options = StartOptions & { keys?: string };

/** A folder with a toolbelt.yaml in it. Data is written as JSON, which is YAML too. */
export function project(file: string | object, others: Parameters<typeof folder>[0] = {}) {
  return folder({ "toolbelt.yaml": typeof file === "string" ? file : JSON.stringify(file), ...others });
}

export async function runFile(file: string | object, args: string[] = [], options?: Options) {
  using here = project(file);
  return await here.belt(args, options);
}

/** The stdout of a run that must succeed. */
export async function outputOf(file: string | object, args: string[] = [], options?: Options): Promise<string> {
  const { status, stdout, stderr } = await runFile(file, args, options);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** The message with which a file must be refused at load. */
export async function refusalOf(file: string | object): Promise<string> {
  const { status, stdout, stderr } = await runFile(file, ["--help"]);
  assert.deepEqual({ status, stdout }, { status: 2, stdout: "" }, JSON.stringify(file).slice(0, 300));
  return stderr;
}

export function assertHas(text: string, ...parts: string[]): void {
  for (const part of parts) assert.ok(text.includes(part), `Expected ${JSON.stringify(part)} in:\n${text}`);
}

/** A shell line that waits until a file exists. */
export const until = (file: string) => `until test -e ${file}; do sleep 0.02; done`;

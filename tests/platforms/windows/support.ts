import assert from "node:assert/strict";
import { folder } from "../../support/folder.ts";
import { exec } from "../../support/process.ts";
import { Terminal } from "../../support/pty.ts";
import { test } from "../../support/skip.ts";
import { SKIP, toWindowsPath, wine } from "./wine.ts";

export type Runtime = "Deno" | "Node";
type Files = Parameters<typeof folder>[0];
type Variables = Record<string, string>;

export interface Case {
  readonly toolbelt: object;
  readonly args?: readonly string[];
}

export interface Outcome {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** Matches some plain words wherever Wine's console has wrapped them. */
export function anywhere(words: string): RegExp {
  return new RegExp([...words.replaceAll(" ", "")].join("\\s*"));
}

/** Now and then Wine fails to start a program that is there. So a test gets a second try, and the first is reported. */
export function windowsTest(name: string, body: () => Promise<void>): void {
  test(name, SKIP, async () => {
    try {
      await body();
    } catch (error) {
      console.warn(`Trying "${name}" once more, after: ${error}`);
      await body();
    }
  });
}

export function testOnBoth(name: string, body: (runtime: Runtime) => Promise<void>): void {
  for (const runtime of ["Deno", "Node"] as const) windowsTest(`${name}, on ${runtime}`, () => body(runtime));
}

function scriptCommand(runtime: Runtime, script: string): string[] {
  const program = runtime === "Deno" ? [`${wine.programs}/deno.exe`, "run", "-A", "--no-config"] : [wine.node];

  return [toWindowsPath(program[0]), ...program.slice(1), toWindowsPath(script)];
}

/** The Windows command line of `belt`. */
export function beltCommand(runtime: Runtime): string[] {
  const { bin, exports } = JSON.parse(Deno.readTextFileSync(`${wine.built}/package.json`));

  return scriptCommand(runtime, `${wine.built}/${runtime === "Deno" ? exports["./cli"] : bin.belt}`);
}

/** The address of one of the package's entry points, such as `./testing`, for a Windows script to import. */
export function entryUrl(name: string): string {
  const { exports } = JSON.parse(Deno.readTextFileSync(`${wine.built}/package.json`));

  return new URL(exports[name], `file:///Z:${wine.built}/`).href;
}

/** An empty folder outside the checkout, in which Windows programs run. Use it with `using`. */
export function windowsFolder(runtime: Runtime, toolbelt?: object, files: Files = {}) {
  const here = folder({ events: "", ...toolbelt && { "toolbelt.json": JSON.stringify(toolbelt) }, ...files });
  const options = (env: Variables = {}) => ({
    cwd: here.path,
    env: { ...wine.env, HOME: here.path, NO_COLOR: "1", ...env },
  });
  const events = () => here.read("events").split("\n").filter(Boolean);

  /** The streams are files, since Wine hands a Linux pipe over as something that Node cannot open. */
  async function run(argv: string[], env?: Variables): Promise<Outcome> {
    using streams = folder({ in: "" });
    const script = 'to=$1; shift; exec wine "$@" <"$to/in" >"$to/out" 2>"$to/err"';
    const { status } = await exec(["sh", "-c", script, "sh", streams.path, ...argv], options(env));
    const read = (name: string) => streams.read(name).replaceAll("\r\n", "\n");

    return { status, stdout: read("out"), stderr: read("err") };
  }

  function onConsole(argv: string[], env?: Variables) {
    // Until Wine first reads the pty, Linux would echo what is typed. Only an echo of the Windows console is of interest.
    const terminal = new Terminal(["sh", "-c", 'stty -echo; exec wine "$@"', "sh", ...argv], options(env));
    const waitForEvent = (event: string, times = 1) =>
      terminal.until(() => events().filter((other) => other === event).length >= times, `"${event}" in ${events()}`);

    // Wine's console takes escape codes for text, so a prompt overwrites itself there. Only its last line stays.
    const answerPrompt = (keys: string) => terminal.answer(anywhere("esc cancel"), keys);

    return Object.assign(terminal, { waitForEvent, answerPrompt });
  }

  async function runScript(text: string, env?: Variables): Promise<string> {
    here.write("script.mjs", text);
    const { status, stdout, stderr } = await run(scriptCommand(runtime, `${here.path}/script.mjs`), env);
    assert.equal(status, 0, stderr);

    return stdout;
  }

  /** Runs many toolbelts in one process, by the test kit, since a runtime is slow to start under Wine. */
  async function runCases(cases: readonly Case[], env?: Variables): Promise<Outcome[]> {
    const script = `
      import { loadToolbelt } from "${entryUrl("./runner")}";
      import { play } from "${entryUrl("./testing")}";

      for (const { toolbelt, args } of ${JSON.stringify(cases)}) {
        const { status, stdout, stderr } = await play(await loadToolbelt(toolbelt), { args, terminal: false });
        console.log(JSON.stringify({ status, stdout: stdout.replaceAll("\\r\\n", "\\n"), stderr }));
      }`;

    const lines = (await runScript(script, env)).trim().split("\n");
    assert.equal(lines.length, cases.length);

    return lines.map((line) => JSON.parse(line));
  }

  return {
    ...here,
    events,
    onConsole,
    runScript,
    runCases,
    belt: (args: string[], env?: Variables) => run([...beltCommand(runtime), ...args], env),
    beltOnConsole: (args: string[], env?: Variables) => onConsole([...beltCommand(runtime), ...args], env),
  };
}

/** A copy of the program that reports how it was started. */
export function reporter(): Uint8Array {
  return Deno.readFileSync(`${wine.programs}/tool.exe`);
}

/** Splits a command line by the rules of Microsoft's C runtime since 2008. Wine's own follows older ones. */
function splitCommandLine(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let isQuoted = false;

  for (const [token, slashes, quotes] of line.matchAll(/(\\*)("+)|[^]/g)) {
    if (quotes === undefined && !isQuoted && /[ \t]/.test(token)) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }

    word ??= "";
    if (quotes === undefined) {
      word += token;
      continue;
    }

    const isEscaped = slashes.length % 2 === 1;
    word += "\\".repeat(Math.floor(slashes.length / 2)) + (isEscaped ? '"' : "");

    for (let left = quotes.length - Number(isEscaped); left > 0; left--) {
      if (isQuoted && left > 1) {
        word += '"';
        left--;
      } else {
        isQuoted = !isQuoted;
      }
    }
  }

  return word === undefined ? words : [...words, word];
}

/** What the reporting program was given. It throws if anything else was printed too. */
export function readReport(stdout: string): { args: string[]; env: Variables } {
  const { line, env } = JSON.parse(stdout) as { line: string; env: string[] };
  const entries = env.filter(Boolean).map((entry) => /^(.*?)=([^]*)/.exec(entry)!.slice(1));

  return { args: splitCommandLine(line).slice(1), env: Object.fromEntries(entries) };
}

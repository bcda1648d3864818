import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { play } from "@toolbelt/belt/testing";
import { load } from "js-yaml";
import { folder } from "../support/folder.ts";
import { cleanEnv, denoRun, exec } from "../support/process.ts";
import { assertKept, type Comparison } from "./compare.ts";

/** What a run gave. `$DIR` stands for the scratch folder. */
export interface Outcome {
  status: number;
  stdout: string;
  stderr?: string;
  files?: Record<string, string>;
}

/** One command line. It goes to `belt`, unless the run names a `program` or a `script`. */
export interface Run {
  args: string[];
  /** A library program of the release. With `#name` that export runs in the test kit, which is quicker and takes keys. */
  program?: string;
  /** A bash script in the scratch folder. */
  script?: string;
  cwd?: string;
  env?: Record<string, string>;
  stdin?: string;
  keys?: string;
  /** How stdout is compared; `exact` by default. */
  compare?: Comparison;
  /** Files that the run writes, to be compared too. */
  writes?: string[];
  /** Leaves stderr out, where the release's wording was known to need correcting. */
  skipStderr?: boolean;
  released?: Outcome;
}

/** Runs that follow each other in one scratch copy of `folder`. */
export interface Session {
  folder?: string;
  runs: Run[];
}

export type Scratch = ReturnType<typeof folder>;

export const RELEASE = join(import.meta.dirname!, "v0.1.0");

const NOW = new Date(2026, 0, 15, 12);

export function readSession(name: string): Session {
  return load(Deno.readTextFileSync(join(RELEASE, "sessions", name))) as Session;
}

/** The paths of all files under a folder, relative to it. */
export function filesUnder(root: string, below = ""): string[] {
  return [...Deno.readDirSync(join(root, below))].flatMap(({ name, isDirectory }) => {
    const path = join(below, name);
    return isDirectory ? filesUnder(root, path) : [path];
  }).sort();
}

/** How the release turned a toolbelt's path into a file name: FNV-1a, in base 36. */
export function fingerprint(path: string): string {
  let hash = 0x811c9dc5;
  for (const char of path) hash = Math.imul(hash ^ char.codePointAt(0)!, 0x01000193) >>> 0;
  return hash.toString(36);
}

/** A scratch copy of one of the release's folders, with `$DIR` and `FINGERPRINT` filled in for its place. */
export function scratchCopy(name: string | undefined, leaveOut?: string): Scratch {
  const scratch = folder();
  if (name === undefined) return scratch;

  const source = join(RELEASE, name);
  const ownFingerprint = fingerprint(`${scratch.path}/toolbelt.yaml`);
  for (const path of filesUnder(source)) {
    if (path === leaveOut) continue;
    const text = Deno.readTextFileSync(join(source, path));
    scratch.write(path.replace("FINGERPRINT", ownFingerprint), text.replaceAll("$DIR", scratch.path));
  }
  return scratch;
}

/** The stored files lie where Linux keeps them, so other systems are pointed there. */
function homeVariables(home: string): Record<string, string> {
  if (Deno.build.os === "linux") return { HOME: home };
  return {
    HOME: home,
    XDG_CONFIG_HOME: `${home}/.config`,
    XDG_STATE_HOME: `${home}/.local/state`,
    XDG_CACHE_HOME: `${home}/.cache`,
  };
}

async function launch(scratch: Scratch, run: Run): Promise<Outcome> {
  const { args, stdin, keys } = run;
  const cwd = join(scratch.path, run.cwd ?? ".");
  const env = cleanEnv({ ...homeVariables(`${scratch.path}/home`), ...run.env });
  const settings = { cwd, env, stdin, keys, now: NOW };

  if (run.script) return await exec(["bash", run.script, ...args], settings);
  if (!run.program) return await scratch.belt(args, settings);

  const [file, exported] = run.program.split("#");
  const path = join(RELEASE, file);
  if (!exported) return await exec([...denoRun(path), ...args], settings);

  const module = await import(pathToFileURL(path).href);
  return await play(module[exported], { ...settings, args, terminal: keys !== undefined });
}

/** Takes out what differs from one machine or moment to the next. */
function portable(text: string, scratch: Scratch): string {
  return text
    .replaceAll(scratch.path, "$DIR")
    .replaceAll(dirname(RELEASE), "$COMPAT")
    .replace(/127\.0\.0\.1:\d+/g, "127.0.0.1:$PORT")
    .replace(/^([◇■] .*) \([\d.]+s\)$/gm, "$1");
}

export async function perform(scratch: Scratch, run: Run): Promise<Outcome> {
  const { status, stdout, stderr = "" } = await launch(scratch, run);
  const outcome: Outcome = { status, stdout: portable(stdout, scratch), stderr: portable(stderr, scratch) };

  if (run.writes) {
    const contentOf = (name: string) => scratch.has(name) ? portable(scratch.read(name), scratch) : "(no such file)";
    outcome.files = Object.fromEntries(run.writes.map((name) => [name, contentOf(name)]));
  }
  return outcome;
}

/** Performs every run, and throws at the first that gives less than the release did, or something else. */
export async function replay(session: Session, scratch: Scratch): Promise<void> {
  for (const run of session.runs) {
    const line = [run.program ?? run.script ?? "belt", ...run.args].join(" ");
    const { released } = run;
    if (!released) throw new Error(`"${line}" has no recorded result`);

    const { status, stdout, stderr = "", files } = await perform(scratch, run);
    assertKept("exact", String(released.status), String(status), `the status of "${line}", with stderr:\n${stderr}`);
    assertKept(run.compare ?? "exact", released.stdout, stdout, `the stdout of "${line}"`);
    assertKept("words", released.stderr ?? "", stderr, `the stderr of "${line}"`);
    for (const [name, content] of Object.entries(released.files ?? {})) {
      assertKept("exact", content, files![name], `${name} after "${line}"`);
    }
  }
}

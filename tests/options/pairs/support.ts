import assert from "node:assert/strict";
import { play, start, type StartOptions } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { FILES, probesFor, SAMPLES, type Scene, type Settings } from "./probes.ts";

/** All that a user can see of a run. */
export interface Seen {
  readonly screens: readonly string[];
  readonly stdout: string;
  readonly stderr: string;
  readonly status: number;
}

/** Runs a program, presses the keys, and leaves any prompt that is still open. */
export async function watch(program: () => unknown, options: StartOptions, keys?: readonly string[]): Promise<Seen> {
  let hasEnded = false;
  const tracked = () => Promise.try(program).finally(() => hasEnded = true);
  const session = await start(tracked, { ...options, terminal: keys !== undefined, columns: 200, rows: 60 });

  const screens: string[] = [];
  for (const key of keys ? [...keys, "ctrl+c"] : []) {
    if (hasEnded) break;
    if (session.screen().includes("Loading")) await session.waitFor(/^(?![^]*Loading)/);
    screens.push(session.screen());
    await session.press(key);
  }

  const { stdout, stderr, status, screen } = await session.result();
  return { screens: [...screens, screen], stdout, stderr, status };
}

/** Makes a program from options, in one of the ways in which they can be declared. */
export type Declare = (options: Record<string, Settings>, folder: string) => () => unknown;

/** A type with one of its widgets. */
export interface Look {
  readonly type: string;
  readonly widget?: string;
}

export async function runScene(declare: Declare, look: Look, scene: Scene, setting: Settings, cwd: string) {
  const { base, good } = SAMPLES[look.type];
  const isAsked = scene.keys !== undefined;
  const canAsk = look.type !== "step" && look.type !== "each";
  const range = look.widget === "slider" ? { min: 0, max: 10 } : {};
  const program = declare({
    picks: { type: "multiselect", choices: ["a"], default: ["a"] },
    noPicks: { type: "multiselect", choices: ["a"] },
    before: { type: "text", ...scene.before },
    x: { ...look, ...base, ...range, ask: (isAsked && canAsk) || undefined, ...scene.with, ...setting },
    after: { type: "text", default: "end", ask: isAsked, ...scene.after },
  }, cwd);

  // A type that takes no value has no flag, and a script prints its values, secrets too.
  const flags = good === undefined ? [] : [...scene.given ? [`--x=${scene.given}`] : [], ...scene.args ?? []];
  const args = scene.args?.[0] === "sub" ? ["sub"] : flags;
  const prints = isAsked || args.includes("--dry-run") || args[0] === "self" || look.type === "step"
    ? []
    : ["--print=json"];
  if (!scene.returns) return await watch(program, { cwd, args: [...args, ...prints], env: scene.env }, scene.keys);

  using home = folder();
  const env = { HOME: home.path };
  await play(program, { cwd, env, answers: good === undefined ? {} : { x: good } });
  return await watch(program, { cwd, env }, scene.keys);
}

/** What a user sees, less warnings and where they push the rest of the screen. */
function withoutWarnings({ screens, stdout, status }: Seen) {
  const promptOf = (screen: string) => screen.split("\n").filter((line) => /^[◆◇│└▲ℹ●]/.test(line));

  return { prompts: screens.map(promptOf), stdout, status };
}

/**
 * What is wrong with a pair, given runs without and with its setting. It must either change the run in silence, or be
 * reported once and then change nothing.
 */
export function faultOf(plain: Seen, changed: Seen, reports: number): string | undefined {
  if (reports > 1) return "is reported more than once";
  if (reports === 0) return JSON.stringify(plain) === JSON.stringify(changed) ? "has no effect, in silence" : undefined;

  const isSame = JSON.stringify(withoutWarnings(plain)) === JSON.stringify(withoutWarnings(changed));
  return isSame ? undefined : "is reported, but has an effect";
}

/** Tries each setting on a type and widget, and gives the pairs that are at fault. */
export async function faultyPairs(
  declare: Declare,
  look: Look,
  settings: readonly string[],
  isRefusal = (_seen: Seen) => false,
): Promise<string[]> {
  assert.ok(SAMPLES[look.type], `Add a sample of the type ${look.type}`);
  using here = folder(FILES);
  const probes = probesFor(SAMPLES[look.type]);
  const plainRuns = new Map<string, Seen>();

  const faults: string[] = [];
  for (const setting of settings) {
    assert.ok(probes[setting], `Add a probe that shows what "${setting}" does`);
    const { value, ...scene } = probes[setting];
    const changed = await runScene(declare, look, scene, { [setting]: value }, here.path);
    const key = JSON.stringify(scene);
    if (!plainRuns.has(key)) plainRuns.set(key, await runScene(declare, look, scene, {}, here.path));
    const plain = plainRuns.get(key)!;
    if (isRefusal(changed) && (!isRefusal(plain) || changed.stderr.includes(`"${setting}"`))) continue;

    const reports = changed.stderr.split(`option "x": "${setting === "rules" ? "validate" : setting}"`).length - 1;
    // On a type that has no choices these two are reported, and a prompt may still go by them.
    if (reports === 1 && (setting === "choices" || setting === "lookup")) continue;

    const fault = faultOf(plain, changed, reports);
    if (fault) faults.push(`${setting} ${fault}`);
  }

  return faults;
}

// `deno task test:platforms [SUITE...] [-- FLAG...]` runs belt on stand-ins for other platforms. Flags go to `deno test`.
import { DENO, ROOT } from "../support/process.ts";

/** The file of each suite. No name ends in `_test.ts`, so `deno task test` leaves them out. */
const SUITES: Readonly<Record<string, string>> = {
  executables: "executables/mod.ts",
  windows: "windows/suite.ts",
  jsr: "jsr/mod.ts",
  npm: "npm.ts",
};

const flagsAt = Deno.args.includes("--") ? Deno.args.indexOf("--") : Deno.args.length;
const named = Deno.args.slice(0, flagsAt);
const flags = Deno.args.slice(flagsAt + 1);

const unknown = named.find((name) => !Object.hasOwn(SUITES, name));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". The suites are ${Object.keys(SUITES).join(", ")}.`);
  Deno.exit(2);
}

const summary: string[] = [];
for (const name of named.length > 0 ? named : Object.keys(SUITES)) {
  const startedAt = performance.now();
  const args = ["test", "-A", ...flags, `tests/platforms/${SUITES[name]}`];
  const { success } = await new Deno.Command(DENO, { args, cwd: ROOT }).spawn().status;

  const seconds = Math.round((performance.now() - startedAt) / 1000);
  summary.push(`${name}: ${success ? "ended" : "FAILED"} after ${seconds} s, set-up included`);
  if (!success) Deno.exitCode = 1;
}

console.log(summary.join("\n"));

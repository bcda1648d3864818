import assert from "node:assert/strict";
import { escapeRegExp, groupBy, promiseTry, withResolvers } from "../../src/core/portable.ts";
import { folder } from "../support/folder.ts";
import { DENO, exec, ROOT } from "../support/process.ts";

/** The built-ins of Node 20. `dom` stands for the web API, and says nothing of what Node has of that. */
const LIBRARIES = ["es2023", "es2024.string", "esnext.disposable", "dom", "dom.iterable", "dom.asynciterable"];
/** TypeScript's errors for a property that does not exist, and for a name that only a later library has. */
const MISSING = /^TS(?:2339|2550|2551|2583) \[ERROR\]: (.*?\.)(?: [^\n]*)?\n[^]*?^ +at file:\/\/(\S+?):\d+:\d+$/gm;
const RUNS_ONLY_ON_DENO = /\/src\/(release|platform\/deno)\//;

Deno.test("the source uses no built-in that Node 20 lacks (src/core/portable.ts has stand-ins)", async () => {
  const { imports, exports } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
  const packages = Object.entries<string>(imports).filter(([, target]) => target.startsWith("npm:"));
  using here = folder({
    "deno.json": JSON.stringify({ imports: Object.fromEntries(packages), compilerOptions: { lib: LIBRARIES } }),
    "deno.lock": Deno.readTextFileSync(`${ROOT}/deno.lock`),
    "control.ts": "Promise.withResolvers();\nnew Map().keys().map(String);\n",
  });

  const entries = Object.values<string>(exports).map((path) => `${ROOT}/${path}`);
  const { stderr } = await exec([DENO, "check", "control.ts", ...entries], { cwd: here.path, env: { NO_COLOR: "1" } });
  const found = [...stderr.matchAll(MISSING)]
    .filter(([, , path]) => !RUNS_ONLY_ON_DENO.test(path))
    .map(([, message, path]) => `${path.replace(/.*\/(?=src\/|control)/, "")}: ${message}`);

  assert.deepEqual(found, [
    "control.ts: Property 'withResolvers' does not exist on type 'PromiseConstructor'.",
    "control.ts: Property 'map' does not exist on type 'MapIterator<any>'.",
  ]);
});

Deno.test("the stand-ins do what the built-ins do", async () => {
  const words = ["one", "three", "two"];
  assert.deepEqual(groupBy(words, ({ length }) => length), Map.groupBy(words, ({ length }) => length));

  const symbols = String.fromCharCode(...Array(128).keys());
  assert.equal(new RegExp(escapeRegExp(symbols)).exec(`a${symbols}b`)?.[0], symbols);
  assert.equal(new RegExp(escapeRegExp("a.c")).test("abc"), false);

  const { promise, resolve } = withResolvers<number>();
  promiseTry(() => resolve(1));
  assert.equal(await promise, 1);
  await assert.rejects(promiseTry(() => JSON.parse("{")), SyntaxError);
});

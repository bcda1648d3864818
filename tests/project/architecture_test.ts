import assert from "node:assert/strict";
import { VERSION } from "../../src/cli/version.ts";
import { dirname, resolvePath } from "../../src/files/paths.ts";
import { DENO, exec, ROOT } from "../support/process.ts";

/** A layer may import those before it. */
const LAYERS = [
  "core",
  "platform",
  "options",
  "terminal",
  "files",
  "prompts",
  "output",
  "resolve",
  "wizard",
  "command",
  "shell",
  "toolbelt",
  "release",
  "cli",
  "testing",
];

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(`${ROOT}/${folder}`)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : name.endsWith(".ts") ? [`${folder}/${name}`] : []
  );
}

const read = (file: string) => Deno.readTextFileSync(`${ROOT}/${file}`);
const codeOf = (file: string) => read(file).replace(/\/\*\*[^]*?\*\//g, "");
const sources = filesIn("src").filter((file) => !file.startsWith("src/cliffy/"));
const layerOf = (file: string) => file.split("/")[1];

function importsOf(file: string): string[] {
  const specifiers = [...codeOf(file).matchAll(/(?:\bfrom |\bimport\(\s*)"(\.[^"]+)"/g)];
  return specifiers.map(([, path]) => resolvePath(dirname(file), path));
}

Deno.test("imports point one way", () => {
  for (const file of sources) {
    const own = LAYERS.indexOf(layerOf(file));
    assert.ok(own >= 0, `${file} is in no known layer`);
    for (const target of importsOf(file).filter((target) => layerOf(target) !== layerOf(file))) {
      const other = LAYERS.indexOf(layerOf(target));
      assert.ok(other >= 0 && other < own, `${file} must not import ${target}`);
    }
  }
});

Deno.test("no files import each other in a circle, not even for types or by a dynamic import", () => {
  const done = new Set<string>();

  function visit(file: string, chain: string[]): void {
    assert.ok(!chain.includes(file), `A cycle: ${[...chain.slice(chain.indexOf(file)), file].join(" -> ")}`);
    if (done.has(file)) return;

    for (const target of importsOf(file).filter((path) => sources.includes(path))) visit(target, [...chain, file]);
    done.add(file);
  }

  for (const file of sources) visit(file, []);
});

Deno.test("only the Deno host, the release tools and the test kit use Deno's API", () => {
  const others = sources.filter((file) => !/^src\/(platform\/(deno\/|runtime\.ts)|release\/|testing\/)/.test(file));
  const usesDeno = (file: string) => /\bDeno(\.\w|\[)/.test(codeOf(file).replace(/\/\/.*/g, ""));

  assert.deepEqual(others.filter(usesDeno), []);
});

Deno.test("every export is used by another file", () => {
  const users = [...sources, "mod.ts", "cli.ts", ...filesIn("scripts")].map((file) => ({ file, code: codeOf(file) }));
  const entries = Object.values<string>(JSON.parse(read("deno.json")).exports).map((path) => resolvePath(".", path));
  const dead = sources.filter((file) => !entries.includes(file)).flatMap((file) =>
    [...codeOf(file).matchAll(/^export (?:async )?(?:function\*?|const|class) (\w+)/gm)]
      .filter(([, name]) => !users.some((user) => user.file !== file && new RegExp(`\\b${name}\\b`).test(user.code)))
      .map(([, name]) => `${file}: ${name}`)
  );
  assert.deepEqual(dead, []);
});

Deno.test("only the printers write to a stream, so nothing gets round the redactor", () => {
  const printers = ["output/print.ts", "output/result.ts", "output/surface.ts", "platform/tty.ts"];
  // What a child process prints is its own.
  const allowed = [...printers, "shell/process.ts"].map((file) => `src/${file}`);
  const writers = sources.filter((file) => /\bhost(\.std(out|err)|\[.*\])\.write\b/.test(codeOf(file)));
  assert.deepEqual(writers.filter((file) => !allowed.includes(file)), []);
});

Deno.test("no module keeps mutable state in a variable", () => {
  assert.deepEqual(sources.filter((file) => /^(export )?(let|var) /m.test(codeOf(file))), []);
});

Deno.test("importing the library loads no package, no node: module and nothing that draws", async () => {
  const graph = JSON.parse((await exec([DENO, "info", "--json", "mod.ts"], { cwd: ROOT })).stdout);
  const loaded = new Set<string>(graph.roots);
  for (const specifier of loaded) {
    const module = graph.modules.find((one: { specifier: string }) => one.specifier === specifier);
    for (const { code, isDynamic } of module?.dependencies ?? []) if (code && !isDynamic) loaded.add(code.specifier);
  }
  assert.ok(loaded.size > 10);
  const heavy = [...loaded].filter((specifier) =>
    !specifier.startsWith("file:") || /\/terminal\/|\/widgets\/|\/tty\.ts/.test(specifier)
  );
  assert.deepEqual(heavy, []);
});

Deno.test("the library's entry does not reach belt, even by a dynamic import", () => {
  const reached = new Set(["mod.ts"]);
  for (const file of reached) for (const target of importsOf(file)) reached.add(target);
  assert.deepEqual([...reached].filter((file) => /^src\/(toolbelt|release|cli|testing)\//.test(file)), []);
});

Deno.test("no node: module is imported statically, since in the executables' one bundle every start would load it", () => {
  const bundled = sources.filter((file) => layerOf(file) !== "testing");
  assert.deepEqual(bundled.filter((file) => /^import (?!type).* from "node:/m.test(codeOf(file))), []);
});

Deno.test("belt reports the package's version", () => {
  assert.equal(VERSION, JSON.parse(read("deno.json")).version);
  assert.equal(VERSION, JSON.parse(read("package.json")).version);
});

Deno.test("package.json names the built file of each entry point", () => {
  const { exports } = JSON.parse(read("deno.json"));
  const built = Object.entries<string>(exports).map(([name, path]) => [name, path.replace(/^\.(.*)ts$/, "./lib$1js")]);

  assert.deepEqual(JSON.parse(read("package.json")).exports, {
    ...Object.fromEntries(built),
    "./package.json": "./package.json",
  });
});

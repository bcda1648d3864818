import assert from "node:assert/strict";
import { assertHas, project } from "../support.ts";

const WEB = `name: web
version: 2.0.0
description: The website
include: more.yaml
vars: { who: web }
options: { port: { default: 1 } }
commands:
  gen: echo gen {{vars.who}}
  build: { deps: [gen], steps: [{ call: ./where }] }
  where: echo "$(basename "$PWD") {{belt.name}} {{port}} \${A-none} \${B-none}"
`;

const FILES = {
  ".env": "A=top\n",
  "apps/web/toolbelt.yaml": WEB,
  "apps/web/more.yaml": "commands:\n  args: { passthrough: rest, run: echo }\n",
  "apps/web/.env": "B=own\n",
};

/** Enough commands for the checks to be cached. */
const PADDING = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [`task${index}`, "true"]));

const TOP = {
  name: "mono",
  vars: { who: "top" },
  options: { port: { default: 9 }, token: { default: "t" } },
  commands: {
    ...PADDING,
    gen: "echo gen top",
    web: { project: "apps/web", aliases: ["w"] },
    all: { deps: ["web gen", "web build"], steps: [{ call: "web where", with: { port: 5 } }, "echo $A ${B-none}"] },
    pass: { passthrough: "rest", steps: [{ call: "web args" }] },
  },
};

type Folder = ReturnType<typeof project>;

async function output(here: Folder, line: string, env = {}): Promise<string> {
  const { status, stdout, stderr } = await here.belt(line.split(" "), { env });
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /warning/);

  return stdout;
}

async function failure(here: Folder, line: string): Promise<string> {
  const { status, stderr } = await here.belt(line.split(" "));
  assert.equal(status, 2, stderr);

  return stderr;
}

Deno.test("a project runs in its folder with its own settings, cached or not", async () => {
  using here = project(TOP, FILES);

  for (const _round of ["checked", "cached"]) {
    assert.equal(await output(here, "all"), "gen web\nweb web 1 none own\nweb web 5 none own\ntop none\n");
    assert.ok(here.has("home/.cache/toolbelt"));
  }
  assert.equal(await output(here, "w where", { WEB_PORT: "3", MONO_PORT: "4" }), "web web 3 none own\n");
  assert.equal(await output(here, "pass --x 1"), "--x 1\n");
  assert.equal(await output(here, "web --version"), "web 2.0.0\n");
  assertHas(await failure(here, "web where --token x"), "Unknown flag --token");

  here.write(".mono.yaml", "port: 6\n");
  here.write("apps/web/.web.yaml", "port: 8\nwhere: { port: 7 }\n");
  assert.equal(await output(here, "web where"), "web web 7 none own\n");
  assertHas(await output(here, "all"), "web web 8");
});

Deno.test("help, the menu, completion and self describe reach into a project", async () => {
  using here = project(TOP, FILES);

  assert.match(await output(here, "--help"), /web, w +The website/);
  assertHas(await output(here, "web where --help"), "belt web where", "WEB_PORT");
  assertHas(await output(here, "self complete -- web bu"), "build");
  assertHas(await output(here, "self describe"), '"WEB_PORT"');
  assertHas((await here.belt([], { keys: "web where<enter>" })).stdout, "web web 1");
});

Deno.test("the cache notices every change to a project", async () => {
  using here = project({ commands: { ...PADDING, p: { project: "p" } } }, { "p/toolbelt.json": '{"run":"echo 1"}' });
  assert.equal(await output(here, "p"), "1\n");

  here.write("p/toolbelt.json", '{"run":"echo 2"}');
  assert.equal(await output(here, "p"), "2\n");

  here.write("p/toolbelt.yaml", "run: echo 3");
  assert.equal(await output(here, "p"), "3\n");
});

Deno.test("projects nest, and may name a file outside the folder", async () => {
  using here = project({ commands: { a: { project: "x/a" } } }, {
    "x/a/toolbelt.yaml": "commands: { b: { project: ../b/tasks.toml }, go: { deps: [b go] } }",
    "x/b/tasks.toml": "[commands]\nwhere = 'pwd'\ngo = { deps = ['where'] }\n",
  });

  assert.equal(await output(here, "a go"), `${here.path}/x/b\n`);
});

Deno.test("mistakes in and round a project are refused where they are written", async () => {
  const cases: [mount: object, files: Record<string, string>, expected: string][] = [
    [{}, { "p/toolbelt.yaml": "commands:\n  a: echo {{nope}}\n" }, "p/toolbelt.yaml:2:"],
    [{}, { "p/toolbelt.yaml": "commands:\n  a: { deps: [top] }\n" }, 'there is no command "p top"'],
    [
      {},
      { "p/toolbelt.yaml": "commands: { up: { project: .. } }" },
      "toolbelt.yaml -> p/toolbelt.yaml -> toolbelt.yaml",
    ],
    [{}, { "p/toolbelt.ts": "throw new Error('ran');" }, "p/toolbelt.ts is code"],
    [{}, { "p/other": "" }, "there is no toolbelt.yaml in p"],
    [{}, {}, "there is no file p"],
    [{}, { "p/toolbelt.yaml": "run: pwd\ndotenv: .env", "p/.env": "A='open" }, "p/.env:1"],
    [{ cwd: "x" }, { "p/toolbelt.yaml": "run: pwd" }, "cwd cannot stand beside project"],
    [{ project: { run: "pwd" } }, {}, "expected a folder or a file"],
  ];

  for (const [mount, files, expected] of cases) {
    using here = project({ commands: { top: "true", p: { project: "p", ...mount } } }, files);
    assertHas(await failure(here, "self check"), expected);
  }
});

Deno.test("a project's warnings are shown", async () => {
  using here = project({ commands: { p: { project: "p" } } }, { "p/toolbelt.yaml": "run: pwd\nreview: true" });

  assertHas((await here.belt(["self", "check"])).stderr, "p/toolbelt.yaml:2:1", "review has no effect");
});

Deno.test("an optional include counts from when it appears until it goes, also under the cache", async () => {
  using here = project({ include: [{ file: "local.yaml", optional: true }], commands: PADDING });
  assertHas(await failure(here, "mine"), "Unknown command");
  assert.ok(here.has("home/.cache/toolbelt"));

  here.write("local.yaml", "commands: { mine: echo mine }");
  assert.equal(await output(here, "mine"), "mine\n");

  here.write("local.yaml", "commands: [");
  assertHas(await failure(here, "task1"), "local.yaml:1");

  Deno.removeSync(`${here.path}/local.yaml`);
  assertHas(await failure(here, "mine"), "Unknown command");
});

Deno.test("an include that is not optional must exist", async () => {
  using here = project({ include: { file: "local.yaml", optional: false }, commands: { a: "true" } });

  assertHas(await failure(here, "a"), "there is no file local.yaml");
});

Deno.test("a project computes its own variables, in its own folder", async () => {
  const own = { vars: { here: { run: 'basename "$PWD"' } }, commands: { say: "echo {{vars.here}}" } };
  const commands = { a: { project: "a" }, b: { project: "b" }, all: { deps: ["a say", "b say"] } };
  using here = project({ commands }, {
    "a/toolbelt.json": JSON.stringify(own),
    "b/toolbelt.json": JSON.stringify(own),
  });

  assert.equal(await output(here, "all"), "a\nb\n");
});

Deno.test("what a dep in a project lacks is listed by that project's variable", async () => {
  using here = project({ name: "top", commands: { p: { project: "p" }, all: { deps: ["p go"] } } }, {
    "p/toolbelt.yaml": "name: own\ncommands:\n  go: { options: { key: { required: true } }, run: 'echo {{key}}' }",
  });
  assertHas(await failure(here, "all"), "OWN_KEY");

  here.write("p/.env", "OWN_KEY=k");
  assert.equal(await output(here, "all"), "k\n");
});

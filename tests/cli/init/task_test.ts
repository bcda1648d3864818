import assert from "node:assert/strict";
import { assertHas } from "../../toolbelt/support.ts";
import { initialized } from "./support.ts";

Deno.test("a Taskfile is found under each name that Task accepts", async () => {
  for (const name of ["Taskfile.yml", "taskfile.yaml", "Taskfile.dist.yml", "taskfile.dist.yaml"]) {
    using here = await initialized({ [name]: "tasks: { build: go build }" });
    assert.equal(await here.commandLine("build"), "task build");
  }
});

Deno.test("tasks keep their descriptions and aliases, and internal ones are reported", async () => {
  using here = await initialized({
    "Taskfile.yml": `tasks:
  build: { desc: Build it, aliases: [b], cmd: go build }
  short: [echo a]
  setup: { internal: true }
  start:*: { summary: Start a service }
`,
  });
  assert.deepEqual(here.names, ["build", "short", "start"]);
  assert.deepEqual([here.commands.build.description, here.commands.start.description], ["Build it", "Start a service"]);
  assert.equal(await here.commandLine("b"), "task build");
  assert.equal(await here.commandLine("start", "db"), "task start:db");
  assertHas(await here.commandLine("start", "a=b"), "error");
  assertHas(here.report, "left out internal tasks: setup");
});

Deno.test("required variables become options, also those of the tasks that are called", async () => {
  using here = await initialized({
    "Taskfile.yml": `vars: { REGION: eu, SIZES: [s, m] }
tasks:
  deploy:
    requires: { vars: [TAG, REGION, { name: STAGE, enum: [dev, "1.10"] }] }
  release: { deps: [release], cmds: [{ task: deploy, vars: { STAGE: dev, TAG: "{{.TAG}}" } }] }
  scale: { requires: { vars: [{ name: SIZE, enum: { ref: .SIZES } }] } }
`,
  });
  assert.equal(await here.commandLine("deploy", "--tag=a b", "--stage=1.10"), "task deploy 'TAG=a b' STAGE=1.10");
  assert.equal(await here.commandLine("release", "--tag=1", "--region=us"), "task release TAG=1 REGION=us");
  assertHas(await here.commandLine("deploy"), "--tag or TAG", "dev, 1.10");
  assert.deepEqual(here.commands.scale.options.SIZE.choices, ["s", "m"]);
});

Deno.test("arguments go behind Task's -- only where CLI_ARGS is read", async () => {
  using here = await initialized({
    "Taskfile.yml": `vars: { EXTRA: "{{.CLI_ARGS}}" }
tasks:
  test: go test {{.CLI_ARGS}}
  ci: { deps: [test] }
  lint: lint {{.EXTRA}}
  build: go build
`,
  });
  for (const name of ["test", "ci", "lint"]) {
    assert.equal(await here.commandLine(name, "-v"), `task ${name} -- -v`);
  }
  assert.equal(await here.commandLine("build", "OS=linux"), "task build OS=linux");
});

Deno.test("included tasks have their namespaces", async () => {
  using here = await initialized({
    "Taskfile.yml": `includes:
  docs: { taskfile: ./docs, aliases: [d], excludes: [clean] }
  lib: { taskfile: "{{.ROOT_DIR}}/lib.yml", flatten: true }
  utils: { taskfile: lib.yml, internal: true }
  local: { taskfile: local.yml, optional: true }
  gone: gone.yml
  os: Taskfile_{{OS}}.yml
`,
    "docs/Taskfile.yaml": `includes: { api: ../lib.yml, top: .. }
tasks: { default: { deps: [serve] }, serve: { aliases: [s], requires: { vars: [PORT] } }, clean: rm x }`,
    "lib.yml": "tasks: { gen: echo }",
  });
  assert.deepEqual(here.names, ["docs:default", "docs:serve", "docs:api:gen", "gen"]);
  assert.deepEqual(here.commands["docs:serve"].aliases, ["docs:s", "d:serve", "d:s"]);
  assert.equal(await here.commandLine("docs", "--port=1"), "task docs:default PORT=1");
  assertHas(here.report, "gone.yml is not found", "only Task can find Taskfile_{{OS}}.yml", ".. includes itself");
  assertHas(here.report, "internal tasks: utils:gen");
  assert.doesNotMatch(here.report, /local\.yml/);
});

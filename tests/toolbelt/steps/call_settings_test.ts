import assert from "node:assert/strict";
import { command } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { loadToolbelt, runSteps } from "../../../src/toolbelt/mod.ts";
import { BELT, exec } from "../../support/process.ts";
import { assertHas, outputOf, project } from "../support.ts";

const FOLDERS = ["build/own", "app/build/own", "app/web/build", "web/build"];
const SHOW = 'echo "$(pwd) ${X-unset}"';

function withFolders(file: object) {
  return project(file, Object.fromEntries(FOLDERS.map((name) => [`${name}/keep`, ""])));
}

/** What `belt go` prints, with the toolbelt's folder as a dot. */
async function printed(file: object, args = ["go"]): Promise<string> {
  using here = withFolders(file);
  const { status, stdout, stderr } = await here.belt(args);
  assert.deepEqual([status, stderr], [0, ""]);

  return stdout.replaceAll(here.path, ".").trim();
}

const call = { call: "clean", cwd: "build", env: { X: "one" } };
const calling = (step: object, more = {}) => ({ ...more, steps: [step] });

const CASES: Record<string, [file: object, expected: string]> = {
  "starts from what its step sets": [{ commands: { clean: SHOW, go: calling(call) } }, "./build one"],
  "starts from what the groups round its step set": [{
    commands: {
      clean: SHOW,
      go: calling({ cwd: "app", env: { X: "one" }, parallel: [{ call: "clean", cwd: "build" }] }),
    },
  }, "./app/build one"],
  "adds its own cwd and env": [{
    commands: { clean: { cwd: "own", env: { X: "{{env.X}}+own" }, run: SHOW }, go: calling(call) },
  }, "./build/own one+own"],
  "gets nothing that only the calling command sets": [{
    commands: { clean: SHOW, go: calling({ call: "clean" }, { cwd: "web", env: { X: "caller" } }) },
  }, ". unset"],
  "keeps its folder when the step sets only env": [{
    cwd: "app",
    commands: { clean: SHOW, go: calling({ call: "clean", env: { X: "one" } }, { cwd: "web" }) },
  }, "./app one"],
  "runs where a run with the same cwd would": [{
    commands: { clean: SHOW, go: calling(call, { cwd: "web" }) },
  }, "./web/build one"],
  "does not apply the top's cwd and env over the step's": [{
    cwd: "app",
    env: { X: "top" },
    commands: { clean: { cwd: "own", run: `${SHOW} {{env.X}}` }, go: calling(call) },
  }, "./app/build/own one one"],
  "extends a variable of the top once": [{
    env: { X: "top{{env.X | optional}}" },
    commands: { clean: SHOW, go: calling({ call: "clean", env: { X: "{{env.X}}+step" } }) },
  }, ". top+step"],
  "does not apply a shared parent's cwd twice": [{
    commands: {
      web: { cwd: "web", commands: { clean: SHOW, all: calling({ ...call, call: "web clean" }) } },
      go: calling({ call: "web all" }),
    },
  }, "./web/build one"],
  "passes the settings on to the commands that it calls": [{
    cwd: "app",
    commands: { last: SHOW, clean: { steps: [{ call: "last" }, { call: "last", cwd: "own" }] }, go: calling(call) },
  }, "./app/build one\n./app/build/own one"],
  "works out its defaults and choices there": [{
    cwd: "app",
    commands: {
      clean: {
        options: {
          where: { default: { run: SHOW } },
          x: { default: "{{env.X}}" },
          part: { choices: { run: "ls" }, default: "own" },
        },
        run: "echo {{where}} {{x}} {{part}}",
      },
      go: calling(call),
    },
  }, "./app/build one one own"],
  "leaves nothing behind for the next call": [{
    commands: { clean: SHOW, go: { steps: [call, { call: "clean" }] } },
  }, "./build one\n. unset"],
  "runs its finally there, and still knows the toolbelt's folder": [{
    commands: { clean: { run: "echo {{belt.dir}}", finally: SHOW }, go: calling(call) },
  }, ".\n./build one"],
  "takes the step's shell in place of the top's, but keeps its own": [{
    shell: "sh -u",
    commands: {
      plain: "echo $0",
      own: { shell: "sh", run: "echo $0" },
      go: calling({ shell: "bash", steps: [{ call: "plain" }, { call: "own" }] }),
    },
  }, "bash\nsh"],
  "is not given an interpreter of another language": [{
    commands: { plain: "echo $0", go: calling({ shell: "python3", steps: ["print(1)", { call: "plain" }] }) },
  }, "1\nsh"],
};

for (const [name, [file, expected]] of Object.entries(CASES)) {
  Deno.test(`a called command ${name}`, async () => assert.equal(await printed(file), expected));
}

Deno.test("a called command runs its checks and writes its files in the step's folder", async () => {
  const clean = { checks: ['test -d own -a "$X" = one'], steps: [{ write: { path: "made", content: "{{env.X}}" } }] };
  using here = withFolders({ commands: { clean, go: calling(call) } });

  assert.equal((await here.belt(["go"])).status, 0);
  assert.equal(here.read("build/made"), "one");
});

Deno.test("a path that a person gave names the same file in a called command", async () => {
  const file = { options: { file: "path" }, commands: { clean: "echo {{file}}", go: calling(call) } };

  assert.equal(await printed(file, ["go", "--file", "a"]), "./a");
});

Deno.test("a dry run shows the folder and variables of a called command", async () => {
  const clean = { steps: ["rm -r out", { write: { path: "note", content: "" } }] };
  const file = { cwd: "app", env: { X: "top" }, commands: { clean, go: calling(call) } };

  assertHas(
    await outputOf(file, ["go", "--dry-run"]),
    "call clean\n  (in app/build; with X=one)\n",
    "$ rm -r out\n  (in app/build; with X=one)\nwrite note\n  (in app/build)\n",
  );
});

Deno.test("the settings of context.call reach runSteps and a mounted toolbelt", async () => {
  using here = withFolders({ commands: { clean: SHOW } });
  const settings = { cwd: `${here.path}/build`, env: { X: "one" } };
  const root = command({
    commands: {
      file: await loadToolbelt(`${here.path}/toolbelt.yaml`),
      code: command({ run: (_, context) => runSteps(context, [SHOW]) }),
      go: command({
        async run(_, context) {
          await context.call("file clean", {}, settings);
          await context.call("code", {}, settings);
          await context.call("code", {}, { shell: ["python3"] });
        },
      }),
    },
  });

  const { stdout, stderr } = await play(root, { args: ["go"], terminal: false });
  assert.equal(stdout, `${here.path}/build one\n`.repeat(2));
  assertHas(stderr, "cannot run in python3");
});

Deno.test("a call inside parallel gets no stdin, at any depth, and a later step still does", async () => {
  using here = project({
    commands: {
      read: { run: 'echo "[$(cat)]"', finally: 'echo "[$(cat)]"' },
      middle: calling({ call: "read" }),
      go: { steps: [{ parallel: [{ call: "middle" }] }, { call: "read" }] },
    },
  });

  const { stdout } = await exec([...BELT, "go"], { cwd: here.path, stdin: "typed" });
  assert.equal(stdout, "[]\n[]\n[typed]\n[]\n");
});

import assert from "node:assert/strict";
import { command, option, type Options, parse } from "../../mod.ts";
import { belt } from "../../src/cli/belt.ts";
import { play } from "../../src/testing/mod.ts";
import { folder } from "../support/folder.ts";

const jobs = option.integer({ default: 8 });
const serial = option.boolean({ implies: { jobs: 1 } });
const wide = option.boolean({ implies: { jobs: 32 } });

const app = (options: Options) => command({ name: "app", options, run: (values) => values });

async function valuesOf(options: Options, world: Parameters<typeof play>[1]) {
  const { value, stderr } = await play(app(options), world);
  assert.ok(value, stderr);

  return value as Record<string, unknown>;
}

Deno.test("an implied value wins only over the default, in either order", async () => {
  for (const options of [{ jobs, serial }, { serial, jobs }]) {
    assert.equal(parse(options, ["--serial"]).jobs, 1);
    assert.equal((await valuesOf(options, { args: ["--serial"] })).jobs, 1);
    assert.equal((await valuesOf(options, { env: { APP_SERIAL: "1" } })).jobs, 1);
    assert.equal((await valuesOf(options, { args: ["--no-serial"] })).jobs, 8);
    assert.equal((await valuesOf(options, { args: ["--serial"], env: { APP_JOBS: "3" } })).jobs, 3);
  }

  assert.equal(parse({ jobs, serial: option.boolean({ default: true, implies: { jobs: 1 } }) }, []).jobs, 8);
});

Deno.test("a dry run and help say what implies a value", async () => {
  const root = app({ jobs, serial });

  const { stdout, stderr } = await play(root, { args: ["--serial", "--dry-run"] });
  assert.match(stdout + stderr, /jobs = 1 {2}\(from --serial, which implies it\)/);
  assert.match((await play(root, { args: ["--help"] })).stdout, /implies --jobs=1/);
});

Deno.test("of two that disagree the stronger source wins, and equals are refused", async () => {
  const options = { jobs, serial, wide };

  assert.equal((await valuesOf(options, { args: ["--wide"], env: { APP_SERIAL: "1" } })).jobs, 32);
  assert.throws(() => parse(options, ["--wide", "--serial"]), /--serial and --wide imply different values for --jobs/);
  assert.equal(parse(options, ["--wide", "--serial", "--jobs", "2"]).jobs, 2);
});

Deno.test("implied values chain, even in a circle, and obey required, needs and conflicts", () => {
  const options = {
    jobs: option.integer({ required: true }),
    serial: option.boolean({ implies: { jobs: 1, debug: true } }),
    debug: option.boolean({ implies: { serial: true, log: "all" } }),
    log: option.text({ needs: ["file"], conflicts: ["quiet"] }),
    file: option.text(),
    quiet: option.boolean(),
  };

  assert.deepEqual(parse(options, ["--debug", "--quiet"]), { jobs: 1, serial: true, debug: true, quiet: true });
  assert.throws(() => parse(options, ["--serial"]), /missing:\n {2}--file$/);
});

Deno.test("a late answer reaches an earlier option and what is built from it, and nothing is asked twice", async () => {
  const options = {
    jobs,
    label: option.text({ default: ({ jobs }) => `${jobs} jobs` }),
    name: option.text({ required: true }),
    serial: option.boolean({ ask: true, implies: { jobs: 1 } }),
  };

  const values = await valuesOf(options, { keys: "x<enter>y<enter>" });
  assert.deepEqual(values, { jobs: 1, label: "1 jobs", name: "x", serial: true });

  const hiddenJobs = option.integer({ default: 8, hidden: true });
  const unticked = await valuesOf({ jobs: hiddenJobs, serial }, {
    args: ["--interactive"],
    env: { APP_SERIAL: "1" },
    keys: "n<enter>",
  });
  assert.deepEqual(unticked, { jobs: 8, serial: false });
});

Deno.test("an option that is skipped implies nothing", async () => {
  const never = option.boolean({ when: () => false, implies: { jobs: 1 } });
  const defeatsItself = option.boolean({ when: ({ jobs }) => jobs === 8, implies: { jobs: 1 } });

  assert.equal((await valuesOf({ jobs, never }, { args: ["--never"] })).jobs, 8);
  assert.equal((await valuesOf({ never, jobs }, { args: ["--never"] })).jobs, 8);
  assert.equal(parse({ jobs, never }, ["--never"]).jobs, 8);
  assert.equal((await play(app({ jobs, x: defeatsItself }), { args: ["--x"] })).status, 0);
});

Deno.test("a name that is no option is an error, and a value that cannot fit a warning", async () => {
  assert.throws(() => parse({ jobs, x: option.boolean({ implies: { job: 1 } }) }, []), /names "job".*"jobs"/);

  const { stderr } = await play(app({ jobs, x: option.boolean({ implies: { jobs: "few" } }) }));
  assert.match(stderr, /option "x": "implies" has a value that "jobs" refuses/);
});

Deno.test("in a file, values are implied across inheritance and calls", async () => {
  using here = folder({
    "toolbelt.yaml": `
name: app
options:
  jobs: { type: integer, default: 8 }
  here: { inherit: false }
  serial: { type: boolean, implies: { jobs: 1, here: x } }
commands:
  plain: { steps: [{ print: "jobs={{jobs}}" }] }
  wide:
    options: { max: { type: boolean, implies: { jobs: 0x10 } } }
    steps: [{ print: "jobs={{jobs}}" }]
  both: { steps: [{ call: plain }, { call: wide, with: { max: true } }] }
`,
  });
  const jobsOf = async (...args: string[]) => {
    const { stdout, stderr } = await play(() => belt(), { args, cwd: here.path });
    return (stdout + stderr).match(/jobs=\d+/g) ?? stderr;
  };

  assert.deepEqual(await jobsOf("--serial", "plain"), ["jobs=1"]);
  assert.deepEqual(await jobsOf("both"), ["jobs=8", "jobs=16"]);
  assert.deepEqual(await jobsOf("both", "--serial"), ["jobs=1", "jobs=16"]);
});

Deno.test("in a file, an implied path starts from the file's folder", async () => {
  using here = folder({
    "ci.json": "",
    "sub/other.txt": "",
    "toolbelt.yaml": `
commands:
  go:
    options:
      ci: { type: boolean, implies: { settings: ci.json } }
      settings: { type: path, mustExist: true }
    steps: [{ print: "{{settings}}" }]
`,
  });

  const { stdout, stderr, status } = await play(() => belt(), { args: ["go", "--ci"], cwd: `${here.path}/sub` });
  assert.equal(status, 0, stderr);
  assert.ok((stdout + stderr).includes(`${here.path}/ci.json`));
});

Deno.test("self config gives the implied value that a run would get", async () => {
  const root = command({
    name: "app",
    config: true,
    options: {
      jobs: option.integer({ default: 8 }),
      serial: option.boolean({ implies: { jobs: 1 } }),
      wide: option.boolean({ implies: { jobs: 64 } }),
    },
    run() {},
  });
  const config = async (line: string, env: Record<string, string>) =>
    (await play(root, { args: ["self", "config", ...line.split(" ")], env })).stdout;

  assert.equal(await config("get jobs", { APP_SERIAL: "1" }), "1\n");
  assert.equal(await config("get jobs", { APP_SERIAL: "0" }), "8\n");
  assert.equal(await config("get jobs", { APP_SERIAL: "1", APP_JOBS: "3" }), "3\n");
  assert.match(await config("show", { APP_SERIAL: "1" }), /jobs +1 +\(--serial, which implies it\)/);
  assert.match(await config("show", { APP_SERIAL: "1", APP_WIDE: "1" }), /wide +1 +\(APP_WIDE\)/);
});

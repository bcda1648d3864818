// deno task test:runtimes: runs the pty suite, and the tests of the installed package, on other runtimes.
import { command, FailedError, main, option } from "../../mod.ts";
import { cachedFolder, run } from "../platforms/setup.ts";
import { DENO, ROOT } from "../support/process.ts";
import type { RuntimeName } from "../support/runtime.ts";
import { createProject, pack } from "./project.ts";

interface Target {
  /** Also the name of its npm package, and of the program in it. */
  readonly runtime: RuntimeName;
  readonly version: string;
  readonly files: readonly string[];
}

/** No name here ends in `_test.ts`, so `deno task test` leaves them out. */
const INSTALLED = ["tests/runtimes/package.ts", "tests/runtimes/runner.ts"];
/** It draws the manual's screens, always with Deno. */
const DENO_ONLY = "terminal_screens_test.ts";

const PTY_SUITE = [...Deno.readDirSync(`${ROOT}/tests/e2e`)]
  .filter(({ name }) => name.endsWith("_test.ts") && name !== DENO_ONLY)
  .map(({ name }) => `tests/e2e/${name}`);
const PROMPTS = ["tests/e2e/terminal_endings_test.ts"];

const TARGETS: Readonly<Record<string, Target>> = {
  "node": { runtime: "node", version: "20.20.2", files: [...PTY_SUITE, ...INSTALLED] },
  "bun": { runtime: "bun", version: "1.5.0", files: [...PTY_SUITE, ...INSTALLED] },
  "new-node": { runtime: "node", version: "26.10.0", files: [...PROMPTS, ...INSTALLED] },
  "old-deno": { runtime: "deno", version: "2.7.14", files: PROMPTS },
  "too-old-deno": { runtime: "deno", version: "2.7.6", files: ["tests/runtimes/too_old_deno.ts"] },
};

/** Most of the time goes on waiting, so more files run at once than there are cores. */
const JOBS = String(navigator.hardwareConcurrency * 2);

async function install({ runtime, version }: Target): Promise<string> {
  const folder = await cachedFolder(`${runtime}@${version}`, (path) => {
    return run(["npm", "install", "--prefix", path, "--no-audit", "--no-fund", `${runtime}@${version}`]);
  });

  // The program itself, since what npm links to may be a script that starts it.
  const printPath = runtime === "deno" ? ["eval", "-p", "Deno.execPath()"] : ["-p", "process.execPath"];
  const path = await run([`${folder}/node_modules/.bin/${runtime}`, ...printPath]);
  return path.trim();
}

async function passes(target: Target, project: string, testArgs: readonly string[]): Promise<boolean> {
  const env = {
    DENO_JOBS: Deno.env.get("DENO_JOBS") ?? JOBS,
    TEST_RUNTIME: target.runtime,
    TEST_RUNTIME_PATH: await install(target),
    ...target.runtime !== "deno" && { TEST_PROJECT: project },
  };
  const args = ["test", "-A", "--no-check", "--parallel", ...testArgs];

  const { success } = await new Deno.Command(DENO, { args, cwd: ROOT, env }).spawn().status;
  return success;
}

await main(command({
  name: "deno task test:runtimes",
  description: "Run the pty suite and the installed package on other runtimes",
  envPrefix: false,
  self: false,
  options: {
    on: option.multiselect(Object.keys(TARGETS), { default: Object.keys(TARGETS), description: "The runtimes" }),
    tarball: option.path({ mustExist: true, description: "A package to test instead of a new build" }),
    file: option.list({ description: "Test files to run instead of each runtime's own" }),
    filter: option.text({ description: "Only the tests with this in their name" }),
  },

  async run({ on, tarball, file, filter }) {
    const work = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "belt-runtimes-" }));
    const project = `${work}/project`;
    const summary: string[] = [];
    let hasFailed = false;

    try {
      await createProject(project, tarball ? Deno.realPathSync(tarball) : await pack(work));

      for (const name of on) {
        const target = TARGETS[name];
        const startedAt = performance.now();
        const testArgs = [...filter ? ["--filter", filter] : [], ...file?.length ? file : target.files];
        const hasPassed = await passes(target, project, testArgs);

        const seconds = Math.round((performance.now() - startedAt) / 1000);
        summary.push(`${target.runtime} ${target.version}: ${hasPassed ? "passed" : "FAILED"} in ${seconds} s`);
        hasFailed ||= !hasPassed;
      }
    } finally {
      Deno.removeSync(work, { recursive: true });
    }

    console.log(summary.join("\n"));
    if (hasFailed) throw new FailedError("Some tests failed");
  },
}));

import assert from "node:assert/strict";
import { load } from "js-yaml";
import { OFFLINE_TARGETS } from "../../src/release/targets.ts";
import { folder } from "../support/folder.ts";
import { exec, ROOT } from "../support/process.ts";

type Workflow = { jobs: Record<string, { steps: { run?: string }[] }> };
const { jobs } = load(Deno.readTextFileSync(`${ROOT}/.github/workflows/ci.yml`)) as Workflow;

/** Runs the step that has some command, with that program replaced by one that prints its arguments. */
async function callsOf(job: string, command: string, env: Record<string, string>): Promise<string[]> {
  const script = jobs[job].steps.find(({ run }) => run?.includes(command))!.run!;
  const [program] = command.split(" ");
  using place = folder();

  const { status, stdout, stderr } = await exec(["bash", "-ec", `${program}() { echo "$*"; }\n${script}`], {
    cwd: place.path,
    env,
  });
  assert.equal(status, 0, stderr);

  return stdout.trimEnd().split("\n");
}

Deno.test("the workflow publishes a tag such as v1.0.0-rc.1 as a pre-release, which is never the latest", async () => {
  const tags = { "v1.0.0-rc.1": true, "v1.0.0-0+b": true, "v1.0.0": false, "v1.0.0+build-5": false };

  for (const [tag, isPreRelease] of Object.entries(tags)) {
    const [call] = await callsOf("publish", "gh release create", { GITHUB_REF_NAME: tag });
    assert.equal(call.includes("--prerelease --latest=false"), isPreRelease, call);
  }
});

Deno.test("the workflow's offline release has the four packed targets, and a compiled one for Windows", async () => {
  const calls = await callsOf("build", "deno task release", {});
  const [packed, windows] = calls.filter((call) => call.includes("dist/offline"));

  const targets = [...packed.matchAll(/--target (\S+)/g)].map(([, name]) => name);
  assert.deepEqual(targets.sort(), OFFLINE_TARGETS.map(({ name }) => name).sort());
  assert.match(windows, /dist\/offline --append --target x86_64-pc-windows-msvc$/);
});

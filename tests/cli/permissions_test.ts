import assert from "node:assert/strict";
import { denoRun, exec } from "../support/process.ts";
import { assertHas, project } from "../toolbelt/support.ts";

const FILE = `commands:
  hello: echo hello
  home: { steps: [print: "{{env.HOME}}"] }
  save: { steps: [write: { path: out.txt, content: x }] }
`;

Deno.test("belt names the Deno permission that it lacks", async () => {
  using here = project(FILE);
  const cases: [granted: string[], args: string[], lacking: string][] = [
    [[], ["hello"], "--allow-read"],
    [[], ["self", "check"], "--allow-read"],
    [[], ["--help"], "--allow-read"],
    [["-R"], ["hello"], "--allow-run"],
    [["-R"], ["home"], "--allow-env"],
    [["-R"], ["save"], "--allow-write"],
  ];

  for (const [granted, args, lacking] of cases) {
    const { stdout, stderr } = await exec([...denoRun("cli.ts", ["--no-prompt", ...granted]), ...args], {
      cwd: here.path,
    });
    assertHas(stdout + stderr, lacking);
    assert.doesNotMatch(stdout + stderr, /There is no|is not set/);
  }
});

Deno.test({
  name: "belt names a folder that the user may not enter (skipped for root, who may enter any)",
  ignore: Deno.uid() === 0 || Deno.build.os === "windows",
  async fn() {
    using here = project(FILE);
    Deno.chmodSync(here.path, 0o600);
    const { status, stderr } = await here.belt(["hello"]).finally(() => Deno.chmodSync(here.path, 0o700));

    assert.equal(status, 2);
    assertHas(stderr, `Cannot look for toolbelt.yaml in ${here.path}: permission denied`);
  },
});

import assert from "node:assert/strict";
import { command, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { runSteps } from "../../../src/toolbelt/mod.ts";
import { assertHas, refusalOf, runFile } from "../support.ts";

const options = {
  stage: { choices: ["staging", "production"] },
  loud: { choices: ["a"], transform: "upperCase" },
  parts: { type: "multiselect", choices: ["web", "api"] },
  force: "boolean",
  jobs: { type: "integer", min: 1, max: 8 },
  day: "date",
};

const fileWith = (when: object) => ({ options, steps: [{ when, run: "true" }] });

const CONSTANT: [when: object, reason: string][] = [
  [{ field: "stage", includes: "test" }, "stage is one of staging, production"],
  [{ not: { field: "parts", equals: "ios" } }, "parts is one of web, api"],
  [{ field: "stage", greaterThan: 1 }, "stage is never a number"],
  [{ field: "force", equals: "ture" }, "force is true or false"],
  [{ field: "jobs", notEquals: "auto" }, "jobs is a number"],
  [{ field: "jobs", equals: 1.5 }, "jobs is a whole number"],
  [{ field: "jobs", equals: 9 }, "jobs is kept from that by its min or max"],
  [{ field: "jobs", greaterThan: 8 }, "jobs is at most 8"],
  [{ field: "jobs", lessThan: 1 }, "jobs is at least 1"],
  [{ field: "day", equals: "today" }, "day is a date"],
  [{ field: "belt.platform", equals: "darwin" }, "belt.platform is one of linux, macos, windows"],
  [{ any: [{ field: "belt.arch", equals: "amd64" }] }, "belt.arch is one of x64, arm64"],
  [{ field: "env.A", equals: "a", notEquals: "a" }, "it contradicts equals"],
  [{ field: "env.A", greaterThan: 5, lessThan: 3 }, "it contradicts greaterThan"],
  [{ field: "env.A", isEmpty: true, isNotEmpty: true }, "it contradicts isEmpty"],
  [{ any: [] }, "it lists nothing"],
  [{ platform: [] }, "it lists nothing"],
];

for (const [when, reason] of CONSTANT) {
  Deno.test(`${JSON.stringify(when)} loads with a warning`, async () => {
    const { status, stderr } = await runFile(fileWith(when));

    assert.equal(status, 0, stderr);
    assertHas(stderr, "warning: toolbelt.yaml:1:", `gives the same result for every value, because ${reason}`);
  });
}

Deno.test("a condition that can go either way draws no warning", async () => {
  const any = [
    ...[{ field: "stage", includes: "prod" }, { field: "loud", equals: "A" }, { field: "parts", equals: "web" }],
    ...[{ field: "force", equals: "no" }, { field: "jobs", greaterThan: 7 }, { field: "jobs", equals: "{{stage}}" }],
    ...[{ field: "day", equals: "2026-03-05" }, { field: "belt.platform", notEquals: "windows" }],
  ];

  assert.equal((await runFile(fileWith({ any }))).stderr, "");
});

Deno.test("an unknown platform, and a choice that does not exist, are mistakes", async () => {
  assertHas(await refusalOf(fileWith({ platform: "osx" })), '"osx" is not one of');
  assertHas(await refusalOf(fileWith({ field: "stage", equals: "prod" })), '"prod" is not a choice of stage');
});

Deno.test("runSteps warns of a name that is none of the option's choices", async () => {
  const root = command({
    options: { stage: option.select(["staging", "production"], { default: "staging" }) },
    run: (_, context) => runSteps(context, [{ when: { field: "stage", equals: "prod" }, print: "never" }]),
  });
  const { status, stderr } = await play(root, { terminal: false });

  assert.equal(status, 0);
  assertHas(stderr, "warning: runSteps: equals gives the same result", "stage is one of staging, production");
});

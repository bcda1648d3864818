import assert from "node:assert/strict";
import { project } from "../support.ts";

Deno.test("the fix of a check that runs before the questions gets no variable that depends on an option", async () => {
  using here = project({
    options: { stage: { default: "test" } },
    env: { FIXED: "set", STAGE: "at-{{stage}}" },
    checks: [{ run: "test -e fixed", fix: 'echo "$FIXED ${STAGE-unset}" > fixed' }],
    run: "true",
  });

  await here.belt(["--yes"]);

  assert.equal(here.read("fixed"), "set unset\n");
});

import assert from "node:assert/strict";
import { folder } from "../../support/folder.ts";

Deno.test("assign gives NAME=VALUE for each value, also an empty one, and nothing for none", async () => {
  const options = { TAG: "text", ITEM: "list" };
  const run = "printf '[%s]' start {{TAG | assign}} {{ITEM | assign}}";
  using here = folder({ "toolbelt.json": JSON.stringify({ options, run }) });

  assert.equal((await here.belt([])).stdout, "[start]");
  assert.equal((await here.belt(["--tag=", "--item=a $b", "--item=c"])).stdout, "[start][TAG=][ITEM=a $b][ITEM=c]");
});

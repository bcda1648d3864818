import assert from "node:assert/strict";
import { folder } from "../../support/folder.ts";

Deno.test("self init --wizard writes a wizard that passes the check, and runs by keys or by flags", async () => {
  using here = folder();
  assert.match((await here.belt(["self", "init", "--wizard", "--yes"])).stderr, /"belt setup"/);

  const check = await here.belt(["self", "check"]);
  assert.match(check.stderr + check.stdout, /^[^\n]*has no mistakes[^\n]*\n$/);

  const asked = await here.belt(["setup"], { keys: "shop\r\r\r\r\r" });
  assert.match(asked.screen, /shop is a web project[^]*It listens on port 8080\nNext: git init shop/);

  const given = await here.belt(["setup", "--project", "a", "--kind", "cli", "--no-git"]);
  assert.deepEqual([given.status, given.stdout], [0, ""]);
  assert.match(given.stderr, /a is a cli project/);
});

Deno.test("an imported command keeps the name setup", async () => {
  using here = folder({ "package.json": '{ "scripts": { "setup": "true" } }' });

  assert.match((await here.belt(["self", "init", "--wizard", "--yes"])).stderr, /"belt setup-wizard"/);
  assert.match((await here.belt(["--dry-run", "setup"])).stdout, /npm run setup/);
});

// Rules of docs/wizards.md.
import assert from "node:assert/strict";
import { option, wizard } from "@toolbelt/belt";
import { start } from "@toolbelt/belt/testing";
import { folder } from "../support/folder.ts";

Deno.test("a preset leaves out defaults, so it follows a default that changes", async () => {
  const toolbelt = (port: number) =>
    `name: shop\noptions: { host: text, port: { default: ${port} } }\nrun: echo {{host}}:{{port}}`;
  using here = folder({ "toolbelt.yaml": toolbelt(80) });
  await here.belt(["--host", "db", "--save-preset", "usual"]);

  here.write("toolbelt.yaml", toolbelt(81));

  assert.equal((await here.belt(["--preset", "usual"])).stdout, "db:81\n");
});

Deno.test("self forget keeps presets, unless it gets --presets", async () => {
  using here = folder({ "toolbelt.yaml": "name: shop\noptions: { host: text }\nrun: echo {{host}}" });
  await here.belt(["--host", "db", "--save-preset", "usual"]);

  await here.belt(["self", "forget"]);
  assert.equal((await here.belt(["--preset", "usual"])).stdout, "db\n");

  await here.belt(["self", "forget", "--presets"]);
  assert.equal((await here.belt(["--preset", "usual"])).status, 2);
});

Deno.test("text that holds a secret of four characters is not saved, and of three it is", async () => {
  using here = folder({ "toolbelt.yaml": "name: shop\noptions: { pin: secret, url: text }\nrun: echo {{url}}" });
  const savedUrl = async (pin: string) => {
    await here.belt(["--pin", pin, "--url", `db/${pin}`, "--save-preset", "usual"]);
    return (await here.belt(["--preset", "usual"])).stdout;
  };

  assert.equal(await savedUrl("123"), "db/123\n");
  assert.equal(await savedUrl("1234"), "\n");
});

Deno.test("past 24 questions the header's marks give way to the count", async () => {
  const firstScreen = async (count: number) => {
    const options = Object.fromEntries(Array.from({ length: count }, (_, index) => [`q${index}`, option.text()]));
    const header = { done: "D", current: "#", coming: "%" };
    const session = await start(() => wizard(options, { header }), { columns: 120 });
    const screen = session.screen();
    await session.press("ctrl+c");
    return screen;
  };

  assert.match(await firstScreen(24), /#( %){23} +1 of 24/);
  const longer = await firstScreen(25);
  assert.match(longer, /1 of 25/);
  assert.doesNotMatch(longer, /[#%]/);
});

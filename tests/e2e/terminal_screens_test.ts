import assert from "node:assert/strict";
import { demoPicture, PICTURE } from "../../scripts/screens/demo.ts";
import { PAGE, withFreshScreens } from "../../scripts/screens/page.ts";

Deno.test("the screens of the prompts page are those of real runs (deno task screens remakes them)", async () => {
  const page = Deno.readTextFileSync(PAGE);
  assert.equal(page, await withFreshScreens(page));
  assert.equal(page.split("<!-- screen: ").length, page.split("```text").length, "A screen has no marker");
});

Deno.test("the README's picture is that of a real run (deno task screens remakes it)", async () => {
  // On a busy machine, the demo's check is slow enough to show its time.
  const untimed = (svg: string) => svg.replace(/^.*>\(?[\d.]+s\)?<\/text>\n/gm, "");
  assert.equal(Deno.readTextFileSync(PICTURE), untimed(await demoPicture()));
});

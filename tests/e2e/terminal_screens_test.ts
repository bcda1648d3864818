import assert from "node:assert/strict";
import { PICTURE, recordDemo } from "../../scripts/screens/demo.ts";
import { PAGE, withFreshScreens } from "../../scripts/screens/page.ts";
import { svgOf } from "../../scripts/screens/svg.ts";
import { folder } from "../support/folder.ts";
import { BELT, ROOT } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";

Deno.test("the screens of the prompts page are those of real runs (deno task screens remakes them)", async () => {
  const page = Deno.readTextFileSync(PAGE);
  assert.equal(page, await withFreshScreens(page));
  assert.equal(page.split("<!-- screen: ").length, page.split("```text").length, "A screen has no marker");
});

Deno.test("the README's recording is that of a real run (deno task screens remakes it)", async () => {
  const recording = await recordDemo();
  assert.equal(Deno.readTextFileSync(PICTURE), svgOf(recording));

  const seconds = recording.shots.reduce((sum, { ms }) => sum + ms, 0) / 1000;
  assert.ok(seconds >= 15 && seconds <= 25, `It plays for ${seconds} s`);
});

Deno.test("the tutorial's screens are those of its toolbelt", async () => {
  const page = Deno.readTextFileSync(`${ROOT}/docs/tutorial.md`);
  const [, toolbelt] = /^```yaml file=toolbelt.yaml\n([^]*?)^```$/m.exec(page)!;
  const [asking, done] = [...page.matchAll(/^```text\n([^]*?)\n```$/gm)].map(([, screen]) => screen);
  const untimed = (screen: string) => screen.replace(/ \([\d.]+s\)/, "");

  using project = folder({ "toolbelt.yaml": toolbelt });
  await using terminal = new Terminal([...BELT, "deploy"], { cwd: project.path });
  await terminal.answer(asking, "\r");

  assert.equal(await terminal.status(), 0);
  assert.equal(untimed(terminal.screen()), untimed(done));
});

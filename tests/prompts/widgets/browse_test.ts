import assert from "node:assert/strict";
import { option, type PathSettings } from "../../../mod.ts";
import { belt } from "../../../src/cli/belt.ts";
import { play, start } from "../../../src/testing/mod.ts";
import { folder } from "../../support/folder.ts";
import { body, foot, shows, submit } from "../support.ts";

const FILES = { ".env": "", "a.md": "", "b.ts": "", "docs/x.md": "", "src/deep/y.ts": "", "src/main.ts": "" };
const browser = (settings: PathSettings = {}) => option.path({ message: "File?", widget: "browse", ...settings });

async function pick(settings: PathSettings, keys: string, files: Record<string, string> = FILES): Promise<unknown> {
  using here = folder(files);
  const { value, error } = await play(browser(settings), { cwd: here.path, env: { HOME: "/nowhere" }, keys });
  assert.ifError(error);
  return value;
}

Deno.test("the arrows go into a folder and back out to it", async () => {
  using here = folder(FILES);
  const session = await start(browser({ only: "files" }), { cwd: here.path });
  const hints = "└  ↑↓ move · ←→ folders · enter open · esc cancel";
  shows(session, "◆  File?", "│  ./", "│  › ● docs/", "│    ○ src/", "│    ○ a.md", "│    ○ b.ts", hints);

  await session.press("down", "right");
  assert.deepEqual(body(session), ["src/", "› ● deep/", "  ○ main.ts"]);
  assert.deepEqual(session.cursor(), { row: 1, column: 7 });

  await session.press("left");
  assert.equal(body(session)[2], "› ● src/");

  await session.press("enter", "down");
  assert.match(foot(session), /enter submit/);
  assert.equal(await submit(session, "enter"), "src/main.ts");
});

Deno.test("it goes above the working folder, and stops at the top", async () => {
  using here = folder(FILES);
  const up = await play(browser(), { cwd: `${here.path}/src`, keys: "<left>a.<enter>" });
  assert.equal(up.value, "../a.md");

  const top = await play(browser({ root: "/" }), { keys: "<left><left><up><enter>" });
  assert.equal(top.value, "/");
});

Deno.test("a folder is picked by Enter with only: folders, and otherwise by its ./ row", async () => {
  assert.equal(await pick({ only: "folders" }, "<down><right><enter>"), "src/deep");
  assert.equal(await pick({ only: "folders" }, "<right><enter>"), "docs");
  assert.equal(await pick({}, "<enter><up><enter>"), "docs");
  assert.equal(await pick({}, "<up><enter>"), ".");
});

Deno.test("typing narrows the list, Tab completes, and a name that fits nothing is a new path", async () => {
  assert.equal(await pick({}, "SR<tab>ma<tab><enter>"), "src/main.ts");
  assert.equal(await pick({}, "src/new.ts<enter>"), "src/new.ts");
  assert.equal(await pick({}, "a<enter>", { "a": "", "A.txt": "", "0a": "" }), "a");
  assert.equal(await pick({}, "src/..<enter>"), "src/..");
});

Deno.test("hidden names show once the dot is typed, or with showHidden", async () => {
  assert.equal(await pick({ only: "files" }, "<down><down><enter>"), "a.md");
  assert.equal(await pick({ only: "files" }, ".e<enter>"), ".env");
  assert.equal(await pick({ only: "files", showHidden: true }, "<down><down><enter>"), ".env");
});

Deno.test("root is where it starts, and glob is for the files from there", async () => {
  assert.equal(await pick({ only: "files", glob: "*.ts" }, "<down><down><enter>"), "b.ts");
  assert.equal(await pick({ only: "files", root: "src", glob: "deep/*" }, "<down><enter><enter>"), "src/deep/y.ts");
});

Deno.test("Enter alone takes the default, even one that is hidden, missing or a folder", async () => {
  for (const path of ["src/main.ts", ".env", "a", "none/out.txt", "src", ".", ".."]) {
    assert.equal(await pick({ default: path }, "<enter>"), path);
  }
});

Deno.test("a file that is named ~ is not the home folder", async () => {
  assert.equal(await pick({}, "<enter>", { "~": "" }), "./~");
});

Deno.test("a pasted full path replaces the line, and a missing folder says so", async () => {
  using here = folder(FILES);
  const session = await start(browser({ root: "docs", mustExist: true }), { cwd: here.path });

  await session.type("none/");
  assert.match(body(session)[1], /^Cannot list this folder: /);
  await session.press("enter");
  assert.equal(foot(session), '"docs/none/" does not exist');

  await session.paste(`${here.path}/b.ts`);
  assert.equal(await submit(session, "enter"), `${here.path}/b.ts`);
});

Deno.test("belt ask path browses, is typed in plain mode, and takes its default in a script", async () => {
  using here = folder(FILES);
  const args = ["ask", "path", "File?", "--widget=browse", "--root=src", "--only=files"];
  const options = { args, cwd: here.path };

  assert.equal((await play(belt, { ...options, keys: "<enter><enter>" })).stdout, "src/deep/y.ts\n");
  assert.equal((await play(belt, { ...options, env: { ACCESSIBLE: "1" }, keys: "b.ts<enter>" })).stdout, "b.ts\n");
  assert.equal((await play(belt, { ...options, args: [...args, "--default=a.md"], terminal: false })).stdout, "a.md\n");
});

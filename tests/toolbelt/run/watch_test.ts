import assert from "node:assert/strict";
import { parseGlobs } from "../../../src/files/globs/parse.ts";
import type { Host } from "../../../src/platform/host.ts";
import { TestHost } from "../../../src/testing/test_host.ts";
import { FileWatcher } from "../../../src/toolbelt/run/watch/file_watcher.ts";
import { firstChange, scanFiles } from "../../../src/toolbelt/run/watch/scan.ts";
import { folder } from "../../support/folder.ts";
import { exec } from "../../support/process.ts";

const watchGlobs = (folder: string, globs: string[]) => parseGlobs(folder, globs, { namesMatchAnywhere: true });

const FILES = {
  "app/a.md": "1",
  "app/docs/deep/b.md": "1",
  "app/src/main.ts": "1",
  "app/node_modules/lib/c.md": "1",
  "out/notes/n.md": "1",
  "out/one.md": "1",
};

const PATIENCE_MS = 30_000;

async function shell(line: string, cwd: string): Promise<void> {
  const { status, stderr } = await exec(["sh", "-ec", line], { cwd });
  assert.equal(status, 0, stderr);
}

/** Shell lines that run in `app`, each with the name that must be reported for it. */
type Changes = [line: string, name: string][];

const CASES: Record<string, [globs: string[], ...Changes]> = {
  "a folder is moved in": [["*.md"], ["mv ../out/notes .", "notes/n.md"], ["echo 2 > notes/n.md", "notes/n.md"]],
  "a folder is moved out": [["*.md"], ["mv docs ../out", "docs/deep/b.md"]],
  "a folder is renamed": [["*.md"], ["mv docs new", "new/deep/b.md"], ["echo 2 > new/deep/b.md", "new/deep/b.md"]],
  "a folder is deleted": [["*.md"], ["rm -r docs", "docs/deep/b.md"]],
  "an editor saves by renaming": [
    ["*.md"],
    ["echo 2 > .tmp; mv .tmp a.md", "a.md"],
    ["mv a.md a.md~; echo 3 > a.md; rm a.md~", "a.md"],
  ],
  "a file that is named in full is saved by renaming": [
    ["src/main.ts"],
    ["echo 2 > .tmp; mv .tmp src/main.ts", "src/main.ts"],
    ["echo 3 > src/main.ts", "src/main.ts"],
    ["rm src/main.ts", "src/main.ts"],
  ],
  "a file is put in new nested folders": [
    ["*.md"],
    ["mkdir -p x/y/z; echo 1 > x/y/z/f.md", "x/y/z/f.md"],
    ["echo 2 > x/y/z/f.md", "x/y/z/f.md"],
  ],
  "the watched folder is made later": [
    ["gen/api/*.json"],
    ["mkdir -p gen/api; echo 1 > gen/api/v.json", "gen/api/v.json"],
    ["echo 2 > gen/api/v.json", "gen/api/v.json"],
  ],
  "the watched folder is replaced": [
    ["../out/notes/*.md"],
    ["rm -r ../out/notes; mkdir ../out/notes; echo 2 > ../out/notes/n.md", "../out/notes/n.md"],
    ["echo 3 > ../out/notes/n.md", "../out/notes/n.md"],
  ],
  "a parent of the watched folder is replaced": [
    ["docs/deep/*.md"],
    ["cp -r docs new; mv docs old; mv new docs", "docs/deep/b.md"],
    ["echo 2 > docs/deep/b.md", "docs/deep/b.md"],
  ],
  "a link leads to a folder": [
    ["*.md"],
    ["ln -s ../out/notes link", "link/n.md"],
    ["echo 2 > ../out/notes/n.md", "link/n.md"],
    ["ln -sfn ../out link", "link/notes/n.md"],
    ["rm link", "link/notes/n.md"],
  ],
  "a link leads to a file": [
    ["*.md"],
    ["ln -s ../out/one.md link.md", "link.md"],
    ["echo 2 > ../out/one.md", "link.md"],
    ["rm ../out/one.md", "link.md"],
    ["echo 3 > ../out/one.md", "link.md"],
  ],
  "links lead in a circle": [["*.md"], ["ln -s .. docs/up; ln -s self self; echo 2 > a.md", "a.md"]],
  "a glob names node_modules": [["node_modules/lib/*.md"], ["touch node_modules/lib/c.md", "node_modules/lib/c.md"]],
};

for (const [title, [globs, ...changes]] of Object.entries(CASES)) {
  Deno.test(`watch notices when ${title}`, async () => {
    using here = folder(FILES);
    const app = `${here.path}/app`;
    const { host, written } = new TestHost({});
    const giveUp = new AbortController();
    using watcher = new FileWatcher(host, watchGlobs(app, globs), giveUp.signal);
    await watcher.rescan();

    for (const [line, name] of changes) {
      // A second scan uses up the one that follows a new set of folders, so the change has to announce itself.
      await watcher.rescan();
      await shell(line, app);
      const timer = setTimeout(() => giveUp.abort(), PATIENCE_MS);
      assert.equal(await watcher.nextChange().finally(() => clearTimeout(timer)), name, line);
    }
    assert.equal(written.stderr, "");
  });
}

Deno.test("events alone report an edit, also in a folder that has been replaced", async () => {
  using here = folder(FILES);
  const { host } = new TestHost({});
  const neverPolls: Host = { ...host, after: (ms, callback) => host.after(ms < 500 ? ms : 10 * PATIENCE_MS, callback) };
  const giveUp = new AbortController();
  const timer = setTimeout(() => giveUp.abort(), PATIENCE_MS);
  using watcher = new FileWatcher(neverPolls, watchGlobs(here.path, ["out/notes/*.md"]), giveUp.signal);
  await watcher.rescan();

  const edit = "echo more >> out/notes/n.md";
  for (const line of [edit, `rm -r out/notes; mkdir out/notes; ${edit}`, edit]) {
    await watcher.rescan();
    await shell(line, here.path);
    assert.equal(await watcher.nextChange(), "out/notes/n.md", line);
  }
  clearTimeout(timer);
});

Deno.test("what matches no glob, is left out, or is only read is no change", async () => {
  using here = folder(FILES);
  const app = `${here.path}/app`;
  const globs = watchGlobs(app, ["*.md", "!docs/", "!draft-*"]);
  const scan = () => scanFiles(new TestHost({}).host, globs, new AbortController().signal);

  const before = await scan();
  await shell("cat a.md; mkdir .git new; touch .git/x.md node_modules/lib/c.md docs/d.md draft-1.md; mv src lib", app);
  assert.deepEqual([...before.stamps.keys()], ["a.md"]);
  assert.equal(firstChange(before, await scan()), undefined);
});

Deno.test("a folder's name matches all in it, at any depth unless the glob has a slash inside", async () => {
  using here = folder(FILES);
  const matched = async (glob: string) => {
    const globs = watchGlobs(`${here.path}/app`, [glob]);
    return [...(await scanFiles(new TestHost({}).host, globs, new AbortController().signal)).stamps.keys()];
  };

  for (const glob of ["deep", "deep/", "docs/deep", "./docs/deep/", "*/deep", "{docs,src}/deep"]) {
    assert.deepEqual(await matched(glob), ["docs/deep", "docs/deep/b.md"], glob);
  }
  assert.deepEqual(await matched("./*.md"), ["a.md"]);
  assert.deepEqual(await matched(`${here.path}/out/*.md`), [`${here.path}/out/one.md`]);
});

Deno.test("a step restarts for a folder that is moved in, and is told of a missing one outside", async () => {
  const watched = { cwd: "app", run: "touch ../ran-$(ls | wc -l | xargs)", watch: ["*.md", "../lib/*"] };
  const until = (file: string) => ({ wait: { file, interval: "10ms" } });
  const steps = [{ ...watched, background: true }, until("ran-4"), "mv out/notes app", until("ran-5")];
  using here = folder({ ...FILES, "toolbelt.json": JSON.stringify({ steps }) });

  const { status, stderr } = await here.belt([]);
  assert.equal(status, 0);
  assert.match(stderr, /^warning: .*\/lib does not exist\. It is watched from when it does\n/);
  assert.match(stderr, /^notes\/n\.md changed; restarting\.$/m);
});

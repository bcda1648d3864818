import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { DENO, DOWN, exec, folder, PACKAGE, RESOLUTION, script, Terminal } from "./support.ts";

const notes = (...args: string[]) => script("example/main.ts", args);

Deno.test("the example runs its toolbelt file from flags", async () => {
  using files = folder();
  const options = { cwd: files.path, env: { HOME: files.path } };
  assert.equal((await exec(notes("add", "it's $(safe)", "-k", "idea"), options)).status, 0);
  assert.equal((await exec(notes("ls"), options)).stdout, "[idea] it's $(safe)\n");
  assert.equal((await exec(notes("--version"), options)).stdout, "notes 1.0.0\n");
  assert.match((await exec(notes("completions", "bash"), options)).stdout, /__notes_add\(\) \{\n.*--kind/);
});

Deno.test("the example offers its commands, and asks for what is missing", async () => {
  using files = folder();
  await using terminal = new Terminal(notes(), { cwd: files.path, env: { HOME: files.path } });
  await terminal.answer("❯ add (Add a note)", "\r");
  await terminal.answer("? What is the note? ›", "Buy milk\r");
  await terminal.answer("❯ idea", `${DOWN}\r`);
  assert.equal(await terminal.status(), 0);
  assert.equal(files.read("notes.txt"), "[task] Buy milk\n");
});

// With Deno itself in place of its runtime nothing is downloaded: the result holds the program, but does not run.
Deno.test("the example compiles, with its toolbelt file inside", async () => {
  using files = folder();
  const example = `${PACKAGE}/example`;
  const { status, stderr } = await exec(
    [
      DENO,
      "compile",
      "-A",
      ...RESOLUTION,
      "--include",
      `${example}/toolbelt.yaml`,
      "-o",
      "notes",
      `${example}/main.ts`,
    ],
    { cwd: files.path, env: { DENORT_BIN: DENO } },
  );
  assert.equal(status, 0, stderr);
  assert(Buffer.from(Deno.readFileSync(`${files.path}/notes`)).includes("What kind is it?"));
});

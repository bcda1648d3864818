import assert from "node:assert/strict";
import { Command } from "@cliffy/command";
import { command, option } from "@toolbelt/belt";
import { toCliffy } from "../mod.ts";

Deno.test("a default command, hooks and changed built-in flags hold under Cliffy", async () => {
  const seen: unknown[] = [];
  const dev = command({
    dryRun: true,
    options: { root: option.text({ positional: true }), mode: option.text() },
    run: ({ root, mode }, { dryRun }) => void seen.push({ root, mode, dryRun }),
  });
  const site = toCliffy(command({
    defaultCommand: "dev",
    builtins: { print: false, dryRun: { long: "check" } },
    before: () => void seen.push("before"),
    commands: { dev },
  }));
  const program = new Command().throwErrors().noExit().globalOption("--dry-run", "Pretend").command("site", site);

  await program.parse(["site", "src", "--mode", "x"]);
  await program.parse(["site", "--dry-run"]);
  assert.deepEqual(seen, [
    "before",
    { root: "src", mode: "x", dryRun: false },
    { root: undefined, mode: undefined, dryRun: true },
  ]);

  assert.match(site.getHelp(), /--check/);
  assert.doesNotMatch(site.getHelp(), /--print/);
});

import assert from "node:assert/strict";
import { Command } from "@cliffy/command";
import { command, option } from "@toolbelt/belt";
import { toCliffy } from "../mod.ts";

Deno.test("Cliffy leaves its own flags alone once the rest has begun", async () => {
  let seen: unknown;
  const test = command({
    passthrough: "rest",
    options: { jobs: option.text() },
    run: ({ jobs }, { rest }) => void (seen = { jobs, rest }),
  });
  const program = new Command().throwErrors().noExit().globalOption("--debug", "Debug").command("test", toCliffy(test));

  await program.parse(["test", "--jobs", "2", "--debug", "a", "--debug", "--help", "--", "b"]);
  assert.deepEqual(seen, { jobs: "2", rest: ["a", "--debug", "--help", "--", "b"] });
});

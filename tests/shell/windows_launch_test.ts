import assert from "node:assert/strict";
import * as fc from "fast-check";
import { launchOnWindows } from "../../src/shell/windows/launch.ts";
import { folder } from "../support/folder.ts";
import { hostWith } from "../support/host.ts";
import { exec } from "../support/process.ts";

const host = await hostWith({ os: "windows" });

Deno.test("nothing that Git's shell would change is on its command line, and a real sh gets it all", async () => {
  const text = fc.array(fc.constantFrom(..."a *?'\"\\{}~@$\n")).map((characters) => characters.join(""));
  const script = "printf '%s\\0' '\\\\' \"$@\"";

  await fc.assert(
    fc.asyncProperty(fc.array(text, { maxLength: 3 }), async (rest) => {
      const [program, { args, env }] = launchOnWindows(host, ["sh", "-e", "-c", script, "sh", ...rest], { cwd: "/" });
      assert.deepEqual(args, ["-e", "-c", 'eval "$BELT_SCRIPT"', "sh"]);

      const { stdout } = await exec([program, ...args], { env });
      assert.deepEqual(stdout.split("\0").slice(0, -1), ["\\\\", ...rest]);
    }),
    { seed: 1, numRuns: 20 },
  );
});

Deno.test("path conversion is turned off for a shell, unless the step has its own setting", () => {
  const envOf = (argv: string[], env = {}) => launchOnWindows(host, argv, { cwd: "/", env })[1].env;

  assert.deepEqual(envOf(["bash", "-c", "make"]), { MSYS_NO_PATHCONV: "1", MSYS2_ARG_CONV_EXCL: "*" });
  assert.deepEqual(envOf(["bash", "-c", "make"], { MSYS2_ARG_CONV_EXCL: "" }), { MSYS2_ARG_CONV_EXCL: "" });
  assert.deepEqual(envOf(["make"]), {});
});

Deno.test("a batch file is refused what it would change", () => {
  using here = folder({ "plain.cmd": "@x %*", "delayed.cmd": "setlocal EnableDelayedExpansion" });
  const launch = (...argv: string[]) => launchOnWindows(host, argv, { cwd: here.path });

  assert.match(launch("./plain", "Done!")[1].args.at(-1)!, /plain\.cmd" "Done!""$/);
  assert.throws(() => launch("./plain", "50%"), /cannot be given "%"/);
  assert.throws(() => launch("./delayed", "Done!"), /cannot be given "!"/);
  assert.throws(() => launch("./plain", "x".repeat(9000)), /cmd takes at most 8191/);
});

import assert from "node:assert/strict";
import { assertHas } from "../../toolbelt/support.ts";
import { readReport, reporter, testOnBoth, windowsFolder, windowsTest } from "./support.ts";
import { toWindowsPath } from "./wine.ts";

windowsTest("the file from self init runs with no Git", async () => {
  using here = windowsFolder("Deno");

  assert.equal((await here.belt(["self", "init"])).status, 0);
  assert.deepEqual(await here.belt(["hello", "--name", "Zoë"]), { status: 0, stdout: "Hello, Zoë\n", stderr: "" });
});

testOnBoth("a step's status is belt's, and a secret stays out of the failure", async (runtime) => {
  using here = windowsFolder(runtime, {
    options: { token: { type: "secret", required: true } },
    run: ["tool", "exit", "7", "{{token}}"],
  });

  const failed = await here.belt(["--token", "hunter2hunter2"]);
  assert.equal(failed.status, 7);
  assertHas(failed.stderr, "tool exit 7");
  assert.ok(!failed.stderr.includes("hunter2"));

  assert.equal((await here.belt([])).status, 2);
});

testOnBoth("a status keeps its 32 bits, but for the one that stands for Ctrl+C", async (runtime) => {
  using here = windowsFolder(runtime);
  const [endedByCtrlC, crashed] = [0xc000013a | 0, 0xc0000005 | 0];

  const outcomes = await here.runCases([endedByCtrlC, crashed, 256].map((code) => {
    return { toolbelt: { run: ["tool", "exit", String(code)] } };
  }));

  assert.deepEqual(outcomes.map(({ status }) => status), [130, crashed, 256]);

  // Linux sees only the last byte.
  here.write("toolbelt.json", JSON.stringify({ run: ["tool", "exit", String(crashed)] }));
  assert.equal((await here.belt([])).status, 5);
});

testOnBoth("programs are found by PATHEXT, and a missing one gives 127", async (runtime) => {
  using here = windowsFolder(runtime, undefined, {
    "gradlew": "#!/bin/sh\n",
    "gradlew.bat": "@echo bat %1\r\n",
    "my tools/npm": "#!/bin/sh\n",
    "my tools/npm.cmd": "@echo cmd %1\r\n@exit /b 3\r\n",
    "my tools/npm.bat": "@echo other\r\n",
  });
  const PATH = toWindowsPath(`${here.path}/my tools`);

  const outcomes = await here.runCases([
    { run: ["./gradlew", "build"] },
    { run: ["..\\gradlew.bat", "test"], cwd: "my tools" },
    { run: ["npm", "ci"], env: { PATH, PATHEXT: ".JS;.CMD;.BAT" } },
    { run: ["gradlew"] },
    { run: ["./absent.cmd"] },
    { run: "echo needs sh" },
  ].map((toolbelt) => ({ toolbelt })));

  assert.deepEqual(outcomes.map(({ status, stdout }) => [status, stdout]), [
    [0, "bat build\n"],
    [0, "bat test\n"],
    [3, "cmd ci\n"],
    [127, ""],
    [127, ""],
    [127, ""],
  ]);
  assertHas(outcomes[5].stderr, "Install Git for Windows");
});

testOnBoth("shell: cmd runs one line or several", async (runtime) => {
  using here = windowsFolder(runtime);
  const options = { name: { default: "a&b" } };

  const outcomes = await here.runCases([
    { shell: "cmd", run: 'echo "one two"&& exit 4' },
    { shell: ["cmd", "/c"], run: "echo one\necho two\ntool exit 5" },
    { shell: "cmd", options, run: 'echo first>first.txt\ntool "Zoë 世界" {{name}}' },
    { shell: "cmd", env: { WHO: "me" }, run: "echo %WHO%" },
  ].map((toolbelt) => ({ toolbelt })));

  const [line, lines, unicode, variable] = outcomes;
  assert.deepEqual([line.status, line.stdout], [4, '"one two"\n']);
  assert.deepEqual([lines.status, lines.stdout], [5, "one\ntwo\n"]);
  assert.deepEqual(readReport(unicode.stdout).args, ["Zoë 世界", "a&b"]);
  assert.equal(variable.stdout, "me\n");
});

windowsTest("a script goes to the sh beside git.exe, which is told to leave paths alone", async () => {
  const toolbelt = { options: { route: { default: "/api" } }, run: "serve {{route}}" };
  using here = windowsFolder("Deno", toolbelt, { "My Git/cmd/git.exe": reporter(), "My Git/bin/sh.exe": reporter() });

  const { stdout } = await here.belt([], { WINEPATH: toWindowsPath(`${here.path}/My Git/cmd`) });

  const { args, env } = readReport(stdout);
  assert.deepEqual(args, ["-c", 'serve "$BELT_VALUE_1"', "sh"]);
  assert.deepEqual([env.BELT_VALUE_1, env.MSYS_NO_PATHCONV, env.MSYS2_ARG_CONV_EXCL], ["/api", "1", "*"]);
});

windowsTest("PowerShell is given its script as one command", async () => {
  using here = windowsFolder("Deno", undefined, { "bin/pwsh.exe": reporter(), "bin/powershell.exe": reporter() });
  const run = 'Write-Output "a \\"\nexit 0';
  const env = { PATH: toWindowsPath(`${here.path}/bin`) };

  const outcomes = await here.runCases(["pwsh", "powershell"].map((shell) => ({ toolbelt: { shell, env, run } })));

  for (const { stdout } of outcomes) assert.deepEqual(readReport(stdout).args, ["-NoProfile", "-Command", run]);
});

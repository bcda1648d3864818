// What cmd and PowerShell are given, shown by stand-ins that print their arguments. tests/platforms/ runs a cmd.
import assert from "node:assert/strict";
import { assertHas, project } from "../support.ts";

const PRINT_ARGUMENTS = '#!/bin/sh\nprintf "%s\\n" "$@" ${BELT_ARG_1+"arg=$BELT_ARG_1"}\n';
const STAND_INS = ["cmd", "pwsh", "powershell", "build.cmd"];

async function run(step: object, value: string, more: string[] = []) {
  const files = Object.fromEntries(STAND_INS.map((name) => [`bin/${name}`, PRINT_ARGUMENTS]));
  using here = project({ options: { v: {} }, ...step }, files);
  for (const name of STAND_INS) Deno.chmodSync(`${here.path}/bin/${name}`, 0o755);

  const env = { PATH: `${here.path}/bin:${Deno.env.get("PATH")}` };
  const result = await here.belt([`--v=${value}`, ...more], { env });

  return { ...result, args: result.stdout.trimEnd().split("\n") };
}

const inCmd = (script: string, more = {}) => ({ shell: "cmd", run: script, ...more });

Deno.test("a value in a script for cmd is quoted for its place", async () => {
  const cases: [step: object, value: string, line: string][] = [
    [inCmd("del {{v}}"), "a.txt", "del a.txt"],
    [inCmd("del {{v}}"), "a & b", 'del "a & b"'],
    [inCmd("del {{v}}"), "a=b", 'del "a=b"'],
    [inCmd("del {{v}}"), "", 'del ""'],
    [inCmd("type x>{{v}}"), "a b", 'type x>"a b"'],
    [inCmd('tool "{{v}}"'), "C:\\a (b)\\", 'tool "C:\\a (b)\\\\"'],
    [inCmd('tool ^" {{v}}'), "a&b", 'tool ^" "a&b"'],
    [inCmd("cls & @echo {{v}}"), "a&echo X", "cls & @echo a^&echo X"],
    [inCmd("echo x>{{v}}"), "a b", 'echo x>"a b"'],
    [inCmd("tool {{v | raw}}"), "a & b", "tool a & b"],
    [inCmd('tool "%V%"', { env: { V: "{{v}}" } }), "a & b", 'tool "%V%"'],
    [{ run: ["cmd", "/c", "{{v}}"] }, "del x", '"del x"'],
    [
      { run: ["cmd", "/c", "copy", "in/{{v}}", "My Files\\", "&&", "cls"] },
      "a&b",
      'copy "in/a&b" "My Files\\\\" && cls',
    ],
    [{ run: ["cmd", "/c", "C:\\My Tools\\x.exe", "{{v}}"] }, "y", '"C:\\My Tools\\x.exe" y'],
  ];

  for (const [step, value, line] of cases) {
    const { args, stderr } = await run(step, value);
    assert.equal(args.at(-1), line, stderr);
  }
});

Deno.test("a value that cannot be kept as text fails its step, which is not started", async () => {
  const cases: [step: object, value: string, message: string][] = [
    [inCmd("tool {{v}}"), "%PATH%", '{{v}} holds "%", which cmd would read as code'],
    [inCmd('tool "{{v}}"'), '"&calc&"', "a double quote"],
    [inCmd("tool {{v}}"), "a\ncalc", "a line break"],
    [inCmd("tool --x={{v}}"), "a b", "Put double quotes around the whole word"],
    [inCmd("tool ^{{v}}"), "a&b", '"&"'],
    [inCmd("echo {{v}} | more"), "a&b", '"&"'],
    [inCmd("echo {{v}} | cmd"), "del x", "a space"],
    [inCmd('call x "{{v}}"'), "a^b", '"^"'],
    [inCmd('cmd /c "tool {{v}}"'), "a&b", '"&"'],
    [inCmd('powershell -c "tool {{v}}"'), "a;b", '";"'],
    [inCmd("for /f %i in ('tool {{v}}') do cls"), "a&b", '"&"'],
    [inCmd('set "X={{v}}"\necho %X%'), "a&b", '"&"'],
    [inCmd("setlocal EnableDelayedExpansion\ntool {{v}}"), "!X!", '"!"'],
    [inCmd("echo %v%", { env: { V: "{{v}}" } }), "a&b", '%v% holds "&"'],
    [{ run: ["cmd", "/v:on", "/c", "tool {{v}}"] }, "!X!", '"!"'],
    [{ run: ["cmd", "/q/c", "echo {{v}}"] }, "a&b", '"&"'],
    [{ run: ["cmd", "/c echo {{v}}"] }, "a&b", '"&"'],
    [{ run: 'cmd //c "echo {{v}}"' }, "a&b", '"&"'],
    [{ run: 'x={{v}}; cmd /c echo "$x"' }, "a&b", '"&"'],
    [{ run: "build.cmd {{v}}" }, "a&b", '"&"'],
    [{ run: ["pwsh", "-NoLogo", "-c", "echo {{v}}"] }, "a;b", "PowerShell would read as code"],
    [{ run: ["pwsh", "-Command", "{{v}}"] }, "rm x", "a space"],
    [{ run: ["pwsh", "-Command", "echo '{{v}}'"] }, "\u2019;b", "$env:NAME"],
    [{ run: ["powershell", "./x.ps1", "{{v}}"] }, "$(b)", '"$"'],
    [{ run: "pwsh -c echo {{v}}" }, "a;b", '";"'],
  ];

  for (const [step, value, message] of cases) {
    const { status, stdout, stderr } = await run(step, value);
    assert.deepEqual({ step, status, stdout }, { step, status: 2, stdout: "" });
    assertHas(stderr, message);
  }
});

Deno.test("a value that PowerShell takes for text is passed on", async () => {
  const cases: [run: string | string[], value: string, last: string][] = [
    [["pwsh", "-File", "x.ps1", "{{v}}"], "a;$b", "a;$b"],
    [["pwsh", "x.ps1", "-c", "{{v}}"], "a;$b", "a;$b"],
    [["powershell", "-File", "x.ps1", "{{v}}"], "a;$b", "a;$b"],
    [["pwsh", "-c", "echo '{{v}}'"], "Zoë B", "echo 'Zoë B'"],
    ["echo install powershell {{v}}", "a;b", "install powershell a;b"],
  ];

  for (const [command, value, last] of cases) assert.equal((await run({ run: command }, value)).args.at(-1), last);
});

Deno.test("the arguments after -- are values too", async () => {
  const rest = ["--", "a&b;c"];

  assert.equal((await run(inCmd("tool"), "", rest)).args.at(-1), 'tool "a&b;c"');
  assert.equal((await run({ run: ["cmd", "/c", "tool"] }, "", rest)).args.at(-1), 'tool "a&b;c"');
  assert.equal((await run({ run: ["pwsh", "-c", "tool"] }, "", rest)).status, 2);
  assert.equal((await run({ run: "pwsh -c tool" }, "", rest)).status, 2);

  const script = { shell: "pwsh", env: { ALL: "{{args}}" }, run: "tool $args" };
  assert.deepEqual((await run(script, "", rest)).args, [
    "-NoProfile",
    "-Command",
    "$args = @([string]$env:BELT_ARG_1); tool $args",
    "arg=a&b;c",
  ]);
});

Deno.test("a shebang for PowerShell gets a .ps1 file", async () => {
  const { args } = await run({ run: "#!/usr/bin/env pwsh\nWrite-Output 1" }, "");

  assert.equal(args[0], "-File");
  assert.match(args[1], /\.ps1$/);
});

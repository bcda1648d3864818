import assert from "node:assert/strict";
import { Command } from "@cliffy/command";
import { stripAnsiCode } from "@std/fmt/colors";
import { command, type CommandDefinition, option } from "@toolbelt/belt";
import { toCliffy } from "../mod.ts";
import { exec, script, Terminal } from "./support.ts";

function mount(definition: CommandDefinition) {
  const seen: unknown[] = [];
  const job = toCliffy(command({ run: (values, { rest }) => void seen.push({ ...values, rest }), ...definition }));
  const program = new Command().name("ci").throwErrors().noExit().globalOption("--debug", "Debug").command("job", job);

  return { job, program, seen };
}

Deno.test("a flag of the program ends a variadic flag's words", async () => {
  const options = { file: option.text({ positional: true }), only: option.list({ variadic: true }) };
  const { program, seen } = mount({ options });

  await program.parse(["job", "--only", "lint", "--debug", "a.txt"]);
  assert.deepEqual(seen, [{ file: "a.txt", only: ["lint"], rest: [] }]);
});

Deno.test("Cliffy's help gives a duration's default with its unit", async () => {
  const { job, program } = mount({ options: { wait: option.duration({ default: 90_000 }) } });
  await program.parse(["job"]);

  assert.match(stripAnsiCode(job.getHelp()), /--wait.*90000ms/);
});

Deno.test("shaped help is the library's, also below a command with a renderer", async () => {
  const { stdout, status } = await exec(script("tests/programs/job.ts", ["--help"]));
  assert.equal(status, 0);
  assert.match(stdout, /^JOBS\n[^]*Ask in the ops channel/);

  assert.match((await exec(script("tests/programs/job.ts", ["list", "-h"]))).stdout, /^JOBS\n[^]*Usage: job list/);
});

Deno.test("counts, maps and durations are asked for, with defaults and initial text as they are typed", async () => {
  await using terminal = new Terminal(script("tests/programs/job.ts"), { columns: 300 });
  await terminal.answer("Level", "2\r");
  await terminal.answer("KEY=VALUE", "a=1,b=x=y\r");
  await terminal.answer("Limit", "9m\r");
  await terminal.answer(/at most 5m/i, "\x7f\x7f2m\r");
  await terminal.answer("Env (A=1,B=2)", "\r");
  await terminal.answer("Wait (1m30s)", "\r");
  await terminal.answer("Tags", "\r");
  await terminal.answer("Pause", "\r");
  await terminal.answer("Serial", "y\r");

  assert.equal(await terminal.status(), 0, terminal.screen());
  assert.deepEqual(JSON.parse(/^\{.*\}$/m.exec(terminal.screen())![0]), {
    level: 2,
    labels: { a: "1", b: "x=y" },
    limit: 120_000,
    env: { A: "1", B: "2" },
    wait: 90_000,
    tags: { x: "a,b" },
    pause: 1500,
    serial: true,
    jobs: 1,
  });
});

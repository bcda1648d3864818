// Every kind of step with every other key that the schema has for a step, in a file and in runSteps(). A pair has a
// trial that shows its effect, or the user is told of it. A new kind or key fails here until it has one or the other.
import assert from "node:assert/strict";
import { command, option } from "../../../mod.ts";
import { play } from "../../../src/testing/mod.ts";
import { runSteps, type Step } from "../../../src/toolbelt/mod.ts";
import { jsonSchema } from "../../../src/toolbelt/schema/shape.ts";
import { step } from "../../../src/toolbelt/schema/step_shape.ts";
import { BELT } from "../../support/process.ts";
import { Terminal } from "../../support/pty.ts";
import { assertHas, project, runFile, until } from "../support.ts";

/** What a step is asked to do: run `script` if it can run one, and otherwise show `text`. */
interface Work {
  readonly script: string;
  readonly text: string;
}

const SAY: Work = { script: "echo ran >> log", text: "ran" };

/** Each leaves its mark on stdout, in `log`, or in a file called `made`. */
const KINDS: Record<string, (work: Work) => object> = {
  "run": ({ script }) => ({ run: script }),
  "run as a list": ({ script }) => ({ run: ["sh", "-c", script] }),
  "steps": ({ script }) => ({ steps: [script] }),
  "parallel": ({ script }) => ({ parallel: [script] }),
  "call": () => ({ call: "called" }),
  "wait": ({ script }) => ({ wait: { command: script } }),
  "wait for a file": ({ text }) => ({ wait: { file: `no-${text}`, timeout: "1ms" } }),
  "wait for a port": ({ text }) => ({ wait: { tcp: `no ${text}` } }),
  "write": ({ text }) => ({ write: { path: "made", content: text, overwrite: true } }),
  "copy": () => ({ copy: { from: "template", to: ".", overwrite: true } }),
  "print": ({ text }) => ({ print: text }),
  "confirm": ({ text }) => ({ confirm: `${text}?` }),
};

/** A mistake or a warning. It quotes the file, so it could hold any text that a trial looks for. */
const FILE_PROBLEM = /(toolbelt.yaml:\d+:\d+|runSteps): /;

const SCRIPTS = ["run", "steps", "parallel", "call", "wait"];
const PROGRAMS = [...SCRIPTS, "run as a list"];
const RUNS = ["run", "run as a list"];
const GROUPS = ["steps", "parallel"];
const ALL = Object.keys(KINDS);
const WAYS = ["file", "code"] as const;
type Way = typeof WAYS[number];

/** Runs steps that are made for some work, and gives all that they left behind as one text. */
async function outcome(way: Way, steps: object[], work: Work, calledScript = "true"): Promise<string> {
  const called = { options: { value: {} }, run: calledScript };
  using here = project({ commands: { go: { steps }, called } }, { "template/made": work.text, "sub/no-ran": "" });
  const inCode = command({
    commands: {
      go: command({ run: (_, context) => runSteps(context, steps as Step[]) }),
      called: command({
        options: { value: option.text() },
        passthrough: true,
        run: (_, context) => runSteps(context, [calledScript]),
      }),
    },
  });

  const { stdout, stderr } = way === "file"
    ? await here.belt(["go"])
    : await play(inCode, { args: ["go"], cwd: here.path, terminal: false });
  const files = ["log", "made", "sub/log", "sub/made"].filter(here.has).map((name) => `${name}: ${here.read(name)}`);

  return [`stdout: ${stdout}`, `stderr: ${stderr}`, ...files].join("\n");
}

/** Runs one kind of step with more keys, for some work, before other steps. */
type Run = (keys: object, work?: Partial<Work>, after?: object[]) => Promise<string>;

interface KeyTrial {
  /** A valid use of the key. */
  readonly sample: object;
  /** The kinds on which it has an effect. On all others the user must be told. */
  readonly effectOn: readonly string[];
  showEffect(run: Run, kind: string, way: Way): Promise<void>;
}

const saying = (text: string): Work => ({ script: `echo ${text} >> log`, text });

/** Loop items and captures are names of the caller, and a called command has to be given them. */
function loopTrial(keys: object, name: string): KeyTrial {
  return {
    sample: keys,
    effectOn: ALL,
    async showEffect(run, kind) {
      const passed = kind === "call" ? { with: { value: `{{${name}}}` } } : {};
      assertHas(
        await run({ ...keys, ...passed }, saying(kind === "call" ? "{{value}}" : `{{${name} | quote}}`)),
        "first",
      );
    },
  };
}

function skipTrial(skipping: object, running: object): KeyTrial {
  return {
    sample: skipping,
    effectOn: ALL,
    async showEffect(run, kind) {
      assert.equal(await run(skipping), "stdout: \nstderr: ");
      assertHas(await run(running, saying("marked")), kind === "confirm" ? "--yes" : "marked");
    },
  };
}

const KEYS: Record<string, KeyTrial> = {
  title: {
    sample: { title: "Heading" },
    effectOn: ALL,
    async showEffect(run, kind) {
      // A title comes after the confirmation, which nobody is there to give.
      const text = kind === "confirm"
        ? (await runFile({ steps: [{ confirm: "Sure?", title: "Heading" }] }, ["--yes"])).stderr
        : await run({ title: "Heading" });
      assertHas(text, "Heading");
    },
  },
  each: loopTrial({ each: ["first"] }, "item"),
  as: loopTrial({ each: ["first"], as: "word" }, "word"),
  when: skipTrial({ when: false }, { when: true }),
  unless: skipTrial({ unless: "true" }, { unless: "false" }),
  confirm: {
    sample: { confirm: "Sure?" },
    effectOn: ALL,
    async showEffect(run) {
      const text = await run({ confirm: "Sure?" }, saying("marked"));
      assertHas(text, "Sure?", "--yes");
      assert.doesNotMatch(text, /marked/);
    },
  },
  retry: {
    sample: { retry: 1 },
    effectOn: ALL.filter((kind) => kind !== "print" && kind !== "confirm"),
    async showEffect(run, kind) {
      const failing = {
        wait: { wait: { command: "false", timeout: "1ms" } },
        "wait for a port": { wait: { tcp: closedPort(), timeout: "1ms" } },
        write: { write: { path: "sub", content: "" } },
        copy: { copy: { from: "template", to: "toolbelt.yaml" } },
      }[kind];
      const keys = { ...failing, retry: { times: 1, delay: "1ms" } };
      assertHas(await run(keys, { script: "false" }), "try 2 of 2");
    },
  },
  timeout: {
    sample: { timeout: "1m" },
    effectOn: [...PROGRAMS, "wait for a port"],
    async showEffect(run, kind) {
      const slow = kind === "wait for a port" ? { wait: { tcp: closedPort() } } : {};
      assert.match(await run({ ...slow, timeout: "20ms" }, { script: "sleep 600" }), /timed out after 20ms/i);
    },
  },
  cwd: {
    sample: { cwd: "sub" },
    effectOn: [...PROGRAMS, "wait for a file", "write", "copy"],
    async showEffect(run, kind) {
      const found = kind === "wait for a file" ? /^stdout: \nstderr: $/ : /^sub\/(log|made): ran/m;
      assert.match(await run({ cwd: "sub" }), found);
    },
  },
  env: {
    sample: { env: { X: "marked" } },
    effectOn: [...PROGRAMS, "copy"],
    async showEffect(run) {
      assert.match(await run({ env: { X: "marked" } }, { script: "echo $X > log", text: "{{env.X}}" }), /: marked/);
    },
  },
  shell: {
    sample: { shell: "bash" },
    effectOn: SCRIPTS,
    showEffect: async (run) => assertHas(await run({ shell: "bash" }, saying("$0")), "log: bash"),
  },
  capture: {
    sample: { capture: "kept" },
    effectOn: RUNS,
    async showEffect(run) {
      assertHas(await run({ capture: "kept" }, { script: "echo a" }, [{ print: "[{{kept}}]" }]), "stdout: [a]");
    },
  },
  background: {
    sample: { background: true },
    effectOn: RUNS,
    async showEffect(run) {
      assertHas(await run({ background: true }, { script: "sleep 600" }, [{ run: "echo next" }]), "next");
    },
  },
  watch: {
    sample: { watch: "*.txt" },
    effectOn: RUNS,
    async showEffect(run) {
      const script = "if test -e a.txt; then touch again; else touch once; fi; sleep 600";
      const after = [until("once"), "touch a.txt", until("again")].map((line) => ({ run: line }));
      assertHas(await run({ watch: "*.txt", background: true }, { script }, after), "a.txt changed");
    },
  },
  interactive: {
    sample: { interactive: true },
    effectOn: RUNS,
    async showEffect(_, kind, way) {
      // Ctrl+C reaches belt and the step alike, and only a real terminal can send it.
      const steps = [{ ...KINDS[kind]({ ...SAY, script: CONSOLE }), interactive: true }, { print: "went on" }];
      const program = `export default ({ command, runSteps }) =>
        command({ run: (_, context) => runSteps(context, ${JSON.stringify(steps)}) });`;
      using here = project({ steps }, { "code.ts": program });

      await using terminal = new Terminal([...BELT, "-f", way === "file" ? "toolbelt.yaml" : "code.ts"], {
        cwd: here.path,
      });
      await terminal.waitFor("ready");
      terminal.process.write("\x03");
      await terminal.waitFor("went on");
    },
  },
  echo: {
    sample: { echo: true },
    effectOn: [...RUNS, ...GROUPS],
    showEffect: async (run) => assert.match(await run({ echo: true }), /^stderr: \$ .*echo ran/m),
  },
  keepGoing: {
    sample: { keepGoing: true },
    effectOn: GROUPS,
    async showEffect(run, kind) {
      assertHas(await run({ [kind]: ["exit 3", "exit 4"], keepGoing: true }), "status 3", "status 4");
    },
  },
  concurrency: {
    sample: { concurrency: 1 },
    effectOn: ["parallel"],
    async showEffect(run) {
      assert.doesNotMatch(await run({ parallel: ["exit 3", { print: "queued" }], concurrency: 1 }), /queued/);
    },
  },
  log: {
    sample: { log: "prefixed" },
    effectOn: ["parallel"],
    showEffect: async (run) => assertHas(await run({ log: "prefixed" }, { script: "echo a" }), "stdout: echo a | a"),
  },
  with: {
    sample: { with: { value: "given" } },
    effectOn: ["call"],
    showEffect: async (run) => assertHas(await run({ with: { value: "given" } }, saying("{{value}}")), "log: given"),
  },
  args: {
    sample: { args: ["given"] },
    effectOn: ["call"],
    showEffect: async (run) => assertHas(await run({ args: ["given"] }, saying("{{args}}")), "log: given"),
  },
  level: {
    sample: { level: "warn" },
    effectOn: ["print"],
    showEffect: async (run) => assert.match(await run({ level: "warn" }), /^stdout: \nstderr: .*ran/),
  },
  box: {
    sample: { box: true },
    effectOn: ["print"],
    showEffect: async (run) => assertHas(await run({ box: true }), "│ ran │"),
  },
  note: {
    sample: { note: "Next" },
    effectOn: ["print"],
    showEffect: async (run) => assertHas(await run({ note: "Next" }), "Next\n│  ran"),
  },
};

const CONSOLE = "trap 'echo caught; exit 0' INT; echo ready; while :; do sleep 0.02; done";

/** A port of this machine that was free a moment ago. */
function closedPort(): string {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return `127.0.0.1:${listener.addr.port}`;
}

function schemaKeys(): string[] {
  const { definitions } = JSON.parse(JSON.stringify(jsonSchema(step, "Step")));
  return Object.keys(definitions.step.anyOf.find((one: { properties?: object }) => one.properties).properties);
}

const keysBeside = (kind: string) => schemaKeys().filter((key) => !(key in KINDS[kind](SAY)));

function runnerFor(kind: string, way: Way): Run {
  return (keys, given = {}, after = []) => {
    const work = { ...SAY, ...given };
    return outcome(way, [{ ...KINDS[kind](work), ...keys }, ...after], work, kind === "call" ? work.script : undefined);
  };
}

Deno.test("every key of a step in the schema is a kind or has a trial", () => {
  const covered = [...ALL.flatMap((kind) => Object.keys(KINDS[kind](SAY))), ...Object.keys(KEYS)];

  assert.deepEqual([...new Set(covered)].sort(), schemaKeys().sort());
});

for (const way of WAYS) {
  for (const kind of ALL) {
    Deno.test(`in ${way}, each key beside ${kind} takes effect or is reported`, async (test) => {
      const run = runnerFor(kind, way);

      for (const key of keysBeside(kind)) {
        // With another kind, confirm is a key like any other, and is tried there.
        if (kind === "confirm" && !(key in KEYS)) continue;

        await test.step(key, async () => {
          const trial = KEYS[key];
          if (!trial) return assertHas(await run(KINDS[key](SAY)), "a step cannot have both");

          if (!trial.effectOn.includes(kind)) {
            return assert.match(await run(trial.sample), new RegExp(`: ${key} (does nothing here|goes only with)`));
          }

          const quietRun: Run = async (...args) => {
            const text = await run(...args);
            assert.doesNotMatch(text, FILE_PROBLEM);
            return text;
          };
          await trial.showEffect(quietRun, kind, way);
        });
      }
    });
  }
}

Deno.test("a key that is idle on its own counts once something in the step uses it", async () => {
  const steps = [
    { print: "{{env.X}}", env: { X: "a" } },
    {
      print: "never",
      unless: 'test "$X$0" = abash -a -e no-ran',
      cwd: "sub",
      env: { X: "a" },
      shell: "bash",
      timeout: 60,
    },
  ];

  for (const way of WAYS) assert.equal(await outcome(way, steps, SAY), "stdout: a\n\nstderr: ");
});

const IDLE: [steps: object[], warning: string][] = [
  [[{ cwd: "sub", steps: [{ print: "a" }] }], "cwd does nothing here"],
  [[{ shell: "bash", parallel: [["true"]] }], "shell does nothing here"],
  [[{ shell: "python3", call: "called" }], "shell does nothing here"],
  [[{ timeout: 1, steps: [{ run: "true", background: true }] }], "timeout does nothing here"],
  [[{ retry: 1, steps: [{ run: "true", background: true }] }], "retry does nothing here"],
  [[{ parallel: [{ steps: [{ run: "true", interactive: true }] }] }], "interactive does nothing here"],
  [[{ each: ["a", "b"], run: "true", watch: "*" }], "each does nothing here"],
  [[{ each: ["a", "b"], run: "true", capture: "out" }], "capture keeps only the output for the last item"],
  [[{ run: "true", watch: "*" }, { print: "a" }], "the steps after this one never run"],
];

for (const [steps, warning] of IDLE) {
  Deno.test(`${JSON.stringify(steps)} loads with a warning`, async () => {
    const skipped = [{ when: false, steps }, { print: "loaded" }];

    for (const way of WAYS) assertHas(await outcome(way, skipped, SAY), "stdout: loaded", "warning: ", warning);
  });
}

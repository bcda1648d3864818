// With the files beside it, this uses every name and type that 0.1.0 exports.
import { CancelledError, command, FailedError, main, option, TimeoutError, UsageError } from "@toolbelt/belt";
import type {
  Activity,
  BoxOptions,
  Check,
  Command,
  CommandDefinition,
  CommandSettings,
  Context,
  FailureOptions,
  LazyCommand,
  Origin,
  Output,
  ProgressActivity,
  Spinner,
  Task,
} from "@toolbelt/belt";
import { loadToolbelt, runSteps } from "@toolbelt/belt/runner";
import type { Run, Step, Time } from "@toolbelt/belt/runner";
import { useOwnParts } from "./host.ts";
import { useOptions } from "./options.ts";
import { useWizards } from "./wizards.ts";

const shared = { region: option.select(["eu", "us"], { default: "eu" }) };

async function useOutput(ui: Output): Promise<void> {
  const frame: BoxOptions = { title: "News", align: "center", width: 20 };
  ui.intro("Start");
  for (const say of [ui.info, ui.success, ui.warn, ui.error]) say("A message");
  ui.note("A note", "Title");
  ui.box("A box", frame);
  await ui.stream(["one\n", "two\n"]);

  const spun: number = await ui.spin("Spin", (activity: Activity) => {
    activity.message("busy");
    activity.log("a line");
    return activity.signal.aborted ? 0 : 1;
  });
  await ui.progress({ title: "Bar", total: 2, unit: "bytes" }, (bar: ProgressActivity) => bar.advance(2));
  const skipped: Task<void> = { title: "Skipped", run: ({ skip }) => void skip("no need") };
  const results = await ui.tasks([skipped, { title: "Counted", run: () => 2 }], { concurrency: 1 });
  {
    using spinner: Spinner = ui.spinner("By hand");
    spinner.stop("Stopped");
  }
  ui.spinner("Doomed").fail();
  ui.outro("End");
  console.log("output", spun, results);
}

function useErrors(): void {
  const details: FailureOptions = { hint: "Try again", status: 7, cause: "why" };
  const errors = [
    new FailedError("a", details),
    new UsageError("b"),
    new TimeoutError("c"),
    new CancelledError("SIGHUP"),
  ];
  for (const error of errors) console.log(error.name, error.status, error.hint, error instanceof FailedError);
}

async function useSteps(context: Context): Promise<void> {
  const patience: Time = "30s";
  const list: Run = ["echo", "{{region}}", "{{extra}}"];
  const steps: Step[] = [
    "echo bare",
    { run: list, capture: "said", timeout: patience, retry: { times: 1, delay: "1ms" }, unless: "false" },
    { each: ["a", "b"], as: "letter", steps: [{ print: "{{letter}}" }], when: { field: "region", equals: "us" } },
    { parallel: [{ run: "echo $A", env: { A: "set" }, cwd: ".", shell: "sh" }] },
    { write: { path: "made/a.txt", content: "{{said}}", mode: "644", overwrite: true } },
    { wait: { file: "made/a.txt", timeout: patience, interval: "10ms" } },
    { call: "inner", with: { count: 2 } },
  ];
  const values = await runSteps(context, steps, { values: { extra: "x y" }, finally: [{ print: "finally" }] });
  console.log("steps", values.said);
}

const check: Check = {
  title: () => "The region is known",
  hint: "Name one",
  needsValues: true,
  run: ({ region }) => region !== undefined,
  fix: { title: "nothing", run() {} },
};

const inner: Command = command({
  inherits: shared,
  options: { count: option.integer({ default: 1 }) },
  run({ region, count }, { path }) {
    console.log("inner", region, count, path);
    return count;
  },
});

const demo: LazyCommand = {
  description: "A mounted toolbelt",
  aliases: ["d"],
  load: () => loadToolbelt(`${import.meta.dirname}/../examples/demo/toolbelt.yaml`),
};

const all: CommandDefinition = {
  checks: [check],
  passthrough: true,
  dryRun: true,
  async run(_, context) {
    const origin: Origin = context.origins.region;
    const { values, rest, dryRun, verbose, secrets, program, fields, dotenv } = context;
    console.log("context", values, origin, rest, dryRun, verbose, secrets, program, fields.length, dotenv);
    console.log("asked", await context.confirm("Sure?"), await context.ask(option.text({ default: "unasked" })));
    console.log("called", await context.call("inner", { count: 3 }, { signal: context.signal }));
    await context.call("demo greet", { name: "Ada", language: "fr" });

    await useOutput(await context.output());
    await useSteps(context);
    useErrors();
  },
};

const settings: CommandSettings = {
  name: "tour",
  version: "1.0.0",
  description: "Uses the whole API",
  examples: ["tour all"],
  envPrefix: "TOUR",
  config: true,
  dotenv: [".env"],
  self: true,
  commands: { all: command(all), inner, demo },
};

export const tour: Command = command({ ...settings, options: shared });

if (import.meta.main) {
  await useOptions();
  await useOwnParts();
  await useWizards();
  await main(tour);
}

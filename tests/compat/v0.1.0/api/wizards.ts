// Flow, saved answers and the test kit.
import { option, questions, savedAnswers, wizard } from "@toolbelt/belt";
import type {
  Color,
  Defaulted,
  Flow,
  HookResult,
  HookTargets,
  Jumps,
  Only,
  OutputFile,
  Preset,
  Progress,
  QuestionFlow,
  Questions,
  Role,
  SavedAnswersOf,
  SymbolName,
  ThemeOptions,
  Values,
  With,
  WizardOptions,
  WizardSettings,
} from "@toolbelt/belt";
import { play, start } from "@toolbelt/belt/testing";
import type { Result, Session, StartOptions, Target } from "@toolbelt/belt/testing";
import { counter } from "./host.ts";
import { same } from "./same.ts";

type Named = { name: string };

const refuseRoot = (name: string): HookResult => name === "root" ? { refuse: "Not root" } : undefined;
const nameFlow = { onLeave: (name) => void refuseRoot(name) } satisfies Flow<unknown, string>;
const portFlow = { default: ({ name }) => name.length } satisfies QuestionFlow<Named, number | undefined, number>;
const checkedFlow: Only<typeof portFlow, QuestionFlow<Named, number | undefined, number>> = portFlow;

same<Defaulted<number | undefined, typeof portFlow>, number>(true);
same<Jumps<{ next: "$end" }, Named>, true>(true);
same<Jumps<{ next: "name" }, Named>, false>(true);
same<HookTargets<() => { goto: "name" }>, "name">(true);

const empty: Questions<unknown> = questions();
const named: With<unknown, false, "name", string, unknown> = empty.ask(
  "name",
  option.text({ required: true }),
  nameFlow,
);
const series = named
  .note("Almost there", { level: "info" })
  .ask("port", option.integer(), checkedFlow)
  .ask("tls", option.boolean(), { when: ({ port }) => port > 100, otherwise: false })
  .ask("stores", option.multiselect(["db", "cache"], { required: true }))
  .each("sizes", "stores", (store) => ({ size: option.integer({ default: store.length }) }))
  .page("Owner", { owner: option.text({ default: "ops" }) })
  .step("loud", ({ name }) => name.toUpperCase())
  .ask("more", option.boolean(), { routes: { false: "$end" } })
  .ask("extra", option.text({ required: true }));

type Answered = Values<typeof series>;
same<Pick<Answered, "name" | "port" | "tls" | "loud" | "extra">, {
  name: string;
  port: number;
  tls: boolean;
  loud: string;
  extra?: string;
}>(true);

const presets: Preset[] = ["default", "catppuccin", "dracula", "nord", "tokyonight", "monokai"];
const colors: Partial<Record<Role, Color>> = { primary: "#ff8800", muted: "gray" };
const symbols: Partial<Record<SymbolName, string>> = { active: "?", done: "=" };
const theme: ThemeOptions = {
  preset: presets[3],
  colors,
  symbols,
  spinner: { frames: [".", "o"], interval: 100 },
  rail: false,
  keys: { "ctrl+o": "enter" },
};

export async function useWizards(): Promise<void> {
  const changes: string[] = [];
  const output: OutputFile<Answered> = {
    path: ({ name }) => `${name}.env`,
    format: "env",
    envKey: (key) => `X_${key}`,
  };
  const shared: WizardSettings<Answered> = {
    theme,
    review: false,
    header: ({ done, current }: Progress) => `${done.length} ${current}`,
    fullscreen: false,
    resume: false,
    output,
    onChange: (name) => void changes.push(name),
    onCancel: () => void changes.push("cancelled"),
  };
  const settings: WizardOptions<Answered> = { ...shared, name: "tour", savePreset: "first", initial: { name: "sh" } };
  const world: StartOptions = {
    env: { HOME: `${Deno.cwd()}/home`, LANG: "C.UTF-8" },
    columns: 60,
    rows: 20,
    now: new Date(0),
  };
  const target: Target = () => wizard(series, settings);
  const keys = "op<ctrl+o><enter> <enter><enter><enter>n<enter>";
  const result: Result = await play(target, { ...world, keys });
  console.log("wizard", result.status, JSON.stringify(result.value), changes.join());

  await play(async () => {
    const saved: SavedAnswersOf = await savedAnswers("tour");
    changes.splice(0, Infinity, ...saved.presets());
    saved.deletePreset("first");
    saved.forget();
    changes.push(String(saved.presets().length));
  }, world);
  console.log("saved", changes);

  const asked = { count: option.integer({ widget: counter }), word: option.text() };
  const session: Session = await start(asked, { ...world, watchProgress: false });
  await session.press("up", "up");
  await session.resize(40, 10);
  await session.waitFor(/━━/);
  await session.type("!");
  await session.paste("pasted");
  await session.advance(10);
  console.log("screen", session.screen().includes("pasted"));
  await session.press("enter");
  console.log("session", (await session.result()).value);

  const stopped = await start(option.text());
  await stopped.signal("SIGTERM");
  const { status, error, stdout, stderr, screen } = await stopped.result();
  console.log("stopped", status, (error as Error).name, stdout, typeof stderr, typeof screen);
  console.log("answers", (await play(asked, { answers: { count: 1, word: "w" }, stdin: "" })).value);
}

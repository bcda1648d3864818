// A host, a prompter, a widget and a context of a user's own, with the members that 0.1.0 asked for and no others.
import { ask, command, option, output, plainPrompter, run, widget, wizard } from "@toolbelt/belt";
import type {
  Accepted,
  Area,
  AskOptions,
  Context,
  CustomWidget,
  Host,
  Item,
  Key,
  Notice,
  Prompter,
  Question,
  RunOptions,
  Size,
  StopSignal,
  Theme,
  Tty,
  Turn,
  Verdict,
  Widget,
  WidgetFactory,
  WidgetTools,
  Writer,
} from "@toolbelt/belt";
import { runSteps } from "@toolbelt/belt/runner";

function memoryWriter(isTerminal: boolean): Writer & { text: string } {
  return {
    text: "",
    isTerminal: () => isTerminal,
    write(data) {
      this.text += typeof data === "string" ? data : new TextDecoder().decode(data);
    },
  };
}

/** A terminal on which `keys` are typed once somebody listens. */
function scriptedTty(keys: string): Tty {
  return {
    write() {},
    hasKeyboard: () => true,
    setMode(_mode: "raw" | "quiet" | "cooked") {},
    listen(receive) {
      const timer = setTimeout(() => receive(new TextEncoder().encode(keys)));
      return Promise.resolve(() => clearTimeout(timer));
    },
    onResize: () => () => {},
    guard: () => () => {},
    suspend: () => Promise.resolve(),
    isForeground: () => true,
  };
}

function memoryHost(env: Record<string, string> = {}, keys?: string) {
  const stdout = memoryWriter(false);
  const stderr = memoryWriter(keys !== undefined);
  const tty = keys === undefined ? undefined : scriptedTty(keys);
  const host: Host = {
    args: [],
    os: "linux",
    stdout,
    stderr,
    stdin: { isTerminal: () => keys !== undefined, read: () => Promise.resolve(undefined) },
    ownsProcess: false,
    env: (name) => ({ LANG: "C.UTF-8", ...env })[name],
    may: (_permission: "env" | "read" | "write" | "run" | "sys" | "net") => true,
    cwd: () => Deno.cwd(),
    size: (): Size => ({ columns: 80, rows: 24 }),
    tty: () => Promise.resolve(tty),
    now: () => Date.now(),
    after(ms, callback) {
      const timer = setTimeout(callback, ms);
      return () => clearTimeout(timer);
    },
    onSignal: (_callback: (signal: StopSignal) => void) => () => {},
    shared: new Map(),
  };
  return { host, stdout, stderr };
}

/** Tries each answer in turn, and notes what it is asked and told. */
class ListPrompter implements Prompter {
  readonly log: string[] = [];

  constructor(private readonly answers: unknown[]) {}

  async ask(turn: Turn): Promise<readonly Accepted[] | "back"> {
    const accepted: Accepted[] = [];
    for (const question of turn.questions) {
      if (this.answers[0] === "back" && turn.canGoBack) return this.answers.shift() as "back";
      accepted.push(await this.answer(question));
    }
    return accepted;
  }

  tell(notice: Notice): void {
    this.log.push(`told ${notice.title}`);
  }

  private async answer(question: Question): Promise<Accepted> {
    const labels = question.items.map((item: Item) => item.label);
    this.log.push(`${question.name}: ${question.message} [${labels}]`);
    const verdict: Verdict = await question.check(this.answers.shift());
    if (!("error" in verdict)) return verdict;
    this.log.push("refused");
    return await this.answer(question);
  }
}

const createCounter: WidgetFactory = (question: Question, tools: WidgetTools): Widget => {
  let count = Number(question.initial ?? question.fallback ?? 0);
  const theme: Theme = tools.theme;
  return {
    key({ name, text }: Key) {
      if (text === "!") return "submit";
      if (name !== "up" && text !== "+") return false;
      count++;
      return true;
    },
    view: (area: Area) => [theme.primary(theme.symbols.barFull.repeat(Math.min(count, area.columns)))],
    value: () => count,
  };
};

export const counter: CustomWidget = widget(createCounter);

/** What a user's test hands to a handler. */
function fakeContext(host: Host): Context {
  return {
    values: { name: "o'clock" },
    path: [],
    fields: [{ name: "name", spec: option.text().spec }],
    origins: { name: "flag" },
    secrets: [],
    rest: [],
    dryRun: false,
    verbose: false,
    folder: host.cwd(),
    program: { name: "fake" },
    dotenv: {},
    host,
    signal: new AbortController().signal,
    output: () => output({ host }),
    ask: (question) => ask(question, { host }),
    confirm: () => Promise.resolve(true),
    call: (path) => Promise.resolve(path),
  };
}

export async function useOwnParts(): Promise<void> {
  const up = command({
    name: "up",
    version: "2.0.0",
    options: { port: option.integer({ required: true }), zone: option.select(["eu", "us"], { required: true }) },
    run: (values) => values,
  });
  const { host, stdout, stderr } = memoryHost({ UP_PORT: "80" });
  const settings: RunOptions = { host, args: ["--zone", "us"], words: ["up"] };
  console.log("host", await run(up, settings));
  await run(up, { host, args: ["--version"] });
  (await output({ host })).warn("Careful");
  console.log("written", JSON.stringify([stdout.text, stderr.text]));

  const prompter = new ListPrompter(["x", "81", "back", "82", "eu"]);
  const asked = await wizard({
    hello: option.note({ message: "Hello" }),
    port: option.integer({ required: true }),
    zone: option.select({ eu: "Europe", us: "America" }, { required: true }),
  }, { host: memoryHost().host, prompter });
  console.log("prompter", asked, prompter.log.join("; "));

  const typing: AskOptions = { host: memoryHost({ TERM: "xterm" }, "+\x1b[A\r").host };
  console.log("widget", await ask(option.integer({ widget: counter, default: 1 }), typing));

  const plain: Prompter = plainPrompter(ReadableStream.from(["Ada\n"]), () => {});
  console.log("plain", await ask(option.text(), { host: memoryHost().host, prompter: plain }));

  const captured = await runSteps(fakeContext(memoryHost().host), [{ run: "echo {{name}}", capture: "said" }]);
  console.log("context", captured.said);
}

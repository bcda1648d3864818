import type { Context } from "../../command/command.ts";
import { FailedError, isCancelled, isFailure } from "../../core/errors.ts";
import { linesOf } from "../../files/read.ts";
import { runConcurrently } from "../../output/concurrency.ts";
import type { Activity } from "../../output/mod.ts";
import { redactorOf } from "../../output/redaction.ts";
import { printLine, printText } from "../../output/report.ts";
import { sleep, withTimeout } from "../../output/timing.ts";
import { type CallAction, callValues, type CompiledStep } from "../compile/compile_steps.ts";
import type { Runnable } from "../template/runnable.ts";
import { UnsetCapture } from "../template/scope.ts";
import { evaluate, render, slotsOf, type Template, type TemplateContext } from "../template/template.ts";
import { BackgroundSteps } from "./background.ts";
import { collector, runCommand, runQuietly } from "./run_command.ts";
import { StatusError, stepName, withCommand } from "./step_failure.ts";
import type { StepLog } from "./step_log.ts";
import { callSettingsOf, folderOf } from "./step_setting.ts";

/** Where in a run a step is. */
interface Position {
  readonly frame: TemplateContext;
  readonly signal: AbortSignal;
  /** Other steps are running too, so this one cannot have stdin. */
  readonly crowded?: boolean;
  /** The step is in `finally`. */
  readonly cleansUp?: boolean;
}

const RETRY_DELAY_MS = 1000;

const isWorthRetrying = (error: unknown): error is FailedError =>
  isFailure(error) && !isCancelled(error) && error.name !== "UsageError";

/** Runs the steps of one command. */
export class StepRunner {
  readonly #context: Context;
  /** The values of every frame, to which captures are added. */
  readonly #values: Record<string, unknown>;
  readonly background = new BackgroundSteps();
  /** The names of the captures so far. */
  readonly #captured = new Set<string>();
  /** In a dry run, the captures, whose values cannot be known. */
  readonly #unknown = new Set<string>();
  #asking: Promise<void> | undefined;
  readonly #hide = (text: string): string => redactorOf(this.#context.host).mask(text);

  constructor(context: Context, values: Record<string, unknown>) {
    [this.#context, this.#values] = [context, values];
  }

  async all(steps: readonly CompiledStep[], position: Position): Promise<void> {
    for (const step of steps) await this.#each(step, position);
    position.signal.throwIfAborted();
  }

  async #each(step: CompiledStep, position: Position): Promise<void> {
    try {
      await this.#looped(step, position);
    } catch (error) {
      // What was never made needs no cleaning up.
      if (!(position.cleansUp && error instanceof UnsetCapture && error.isOf(this.#values))) throw error;
    }
  }

  async #looped(step: CompiledStep, position: Position): Promise<void> {
    const { each } = step;
    if (!each) return await this.#guarded(step, position);
    const items = each.items.flatMap((template) => {
      const value = evaluate(template, position.frame) ?? [];
      return each.byLine && typeof value === "string" ? linesOf(value) : [value].flat();
    });
    for (const item of items) {
      const frame = { ...position.frame, items: { ...position.frame.items, [each.name]: item } };
      await this.#guarded(step, { ...position, frame });
    }
  }

  /** The conditions and the confirmation round a step. */
  async #guarded(step: CompiledStep, position: Position): Promise<void> {
    const { frame, signal } = position;
    const context = this.#context;
    signal.throwIfAborted();
    const undecided = step.when?.uses.some((name) => this.#unknown.has(name)) ?? false;
    if (step.when && !undecided && !step.when.test(frame)) {
      if (!step.takesRest) return;
      return (await context.output()).warn(
        `${stepName(step, position.frame)} is skipped, so nothing takes the arguments`,
      );
    }
    if (context.dryRun) return await this.#rehearse(step, position, undecided);
    const probe = (signal: AbortSignal) => runQuietly(step.unless!, step.environment, frame, signal, false);
    if (step.unless && (await this.#timed(step, position, probe)).status === 0) {
      if (step.title) {
        await (await context.output()).tasks([{ title: render(step.title, frame), skip: true, run() {} }]);
      }
      return;
    }
    if (step.confirm) await this.#confirm(this.#hide(render(step.confirm, frame)), signal);
    if (context.verbose && step.action?.kind === "run") {
      const { describeStep } = await import("./describe_step.ts");
      await (await context.output()).stream([describeStep({ ...step, title: undefined }, frame, this.#hide)]);
    }
    if (!step.background) return await this.#watched(step, position);
    if (step.title) (await context.output()).info(render(step.title, frame));
    this.background.start(step, (signal) => this.#watched(step, { frame, signal, crowded: true }));
  }

  /** Parallel steps ask one at a time, and a no or a cancel goes for those that wait. */
  async #confirm(message: string, signal: AbortSignal): Promise<void> {
    const turn = this.#asking = Promise.resolve(this.#asking).then(async () => {
      signal.throwIfAborted();
      if (!await this.#context.confirm(message)) throw new FailedError("Stopped, because the answer was no");
    });
    await turn.finally(() => this.#asking === turn && (this.#asking = undefined));
  }

  async #rehearse(step: CompiledStep, position: Position, undecided: boolean): Promise<void> {
    const { action, capture } = step;
    const { describeStep } = await import("./describe_step.ts");
    const text = describeStep(step, position.frame, this.#hide, undecided);
    if (text) printLine(this.#context.host, text);
    if (capture) {
      this.#values[capture] = `<${capture}>`;
      this.#unknown.add(capture);
    }
    if (action && "steps" in action) await this.all(action.steps, position);
    if (action?.kind === "call" && !this.#passesUnknown(action, position.frame)) {
      await this.#call(action, step, position);
    }
  }

  async #call(action: CallAction, step: CompiledStep, { frame, signal, crowded }: Position): Promise<void> {
    await this.#context.call(action.path.text, callValues(action, frame), {
      ...callSettingsOf(step.environment, frame),
      stdin: crowded ? false : undefined,
      rest: step.takesRest ? frame.rest : [],
      signal,
    });
  }

  /** The called command would refuse a stand-in as its value. */
  #passesUnknown({ values }: CallAction, { items = {} }: TemplateContext): boolean {
    const templates = values.flatMap(({ value }): readonly Template[] => "items" in value ? value.items : [value]);
    const used = templates.flatMap(slotsOf).flatMap(({ uses }) => uses);
    return [...this.#unknown].some((capture) =>
      used.some((name) => name === capture || items[name] === `<${capture}>`)
    );
  }

  async #watched(step: CompiledStep, position: Position): Promise<void> {
    if (!step.watch) return await this.#titled(step, position);
    const { watchAndRun } = await import("./watch/watch.ts");
    const watching = { folder: folderOf(step.environment, position.frame), globs: step.watch, signal: position.signal };
    await watchAndRun(this.#context.host, watching, (signal) => this.#titled(step, { ...position, signal }));
  }

  async #titled(step: CompiledStep, position: Position): Promise<void> {
    const { action } = step;
    if (!step.title) return await this.#retried(step, position);
    const [ui, { unseen, withLog }] = await Promise.all([this.#context.output(), import("./step_log.ts")]);
    const title = render(step.title, position.frame);
    // These may ask or print for themselves, which a spinner would draw over.
    if (!action || ["call", "steps", "parallel", "print"].includes(action.kind)) {
      ui.info(title);
      return await this.#retried(step, position);
    }
    const logged = (activity: Activity) =>
      withLog(this.#context, ui, activity, (log) => {
        return this.#retried(step, { ...position, signal: activity.signal }, { activity, log });
      });
    await (step.background ? unseen(logged, position.signal) : ui.spin(title, logged, position));
  }

  async #retried(step: CompiledStep, position: Position, shown?: Shown): Promise<void> {
    const tries = (step.retry?.times ?? 0) + 1;
    for (let attempt = 1;; attempt++) {
      try {
        // A wait keeps its own time, so that it can say what it was still waiting for.
        if (step.action?.kind === "wait") return await this.#act(step, position, shown);

        return await this.#timed(step, position, (signal) => this.#act(step, { ...position, signal }, shown));
      } catch (error) {
        // The reason for stopping this step is another step's error, or a signal.
        if (position.signal.aborted) throw error;
        if (attempt === tries || !isWorthRetrying(error)) {
          throw withCommand(error, step, position.frame, this.#captured);
        }

        const next = `try ${attempt + 1} of ${tries}`;
        if (shown) shown.activity.message(next);
        else (await this.#context.output()).warn(`${error.message}; ${next}`);
      }
      await sleep(this.#context.host, step.retry?.delay ?? RETRY_DELAY_MS, position.signal);
    }
  }

  #timed<T>(step: CompiledStep, position: Position, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const limit = { timeout: step.timeout, signal: position.signal, name: () => stepName(step, position.frame) };
    return withTimeout(this.#context.host, limit, work);
  }

  async #act(step: CompiledStep, position: Position, shown?: Shown): Promise<void> {
    const { action, environment: setting } = step;
    const { frame, signal } = position;
    const context = this.#context;
    switch (action?.kind) {
      case "run":
        return await this.#run(action.runnable, step, position, shown?.log);
      case "steps":
        return await this.all(action.steps, position);
      case "parallel":
        return await runConcurrently(
          action.steps.map((one) => (signal) => this.#each(one, { ...position, signal, crowded: true })),
          Infinity,
          signal,
        );
      case "call":
        return await this.#call(action, step, position);
      case "wait":
        return await (await import("../steps/wait.ts")).waitFor(action, setting, frame, {
          signal,
          hide: this.#hide,
          onReason: shown?.activity.message,
        });
      case "write":
      case "copy":
        return await (await import("./write_files.ts")).writeFiles(action, frame, folderOf(setting, frame), context);
      case "print": {
        const text = render(action.text, frame).replace(/\n$/, "");
        if (action.level) return (await context.output())[action.level](text);
        return printText(context.host, text);
      }
    }
  }

  async #run(runnable: Runnable, step: CompiledStep, position: Position, log?: StepLog): Promise<void> {
    const captured = step.capture === undefined ? undefined : collector(`the step that captures "${step.capture}"`);
    const status = await runCommand(runnable, step.environment, position.frame, {
      signal: position.signal,
      takesRest: step.takesRest,
      interactive: step.interactive,
      foreground: !log && !position.crowded,
      readsStdin: this.#context.callSettings?.stdin && !position.crowded,
      stdout: captured?.receive ?? log?.stdout,
      stderr: log?.stderr,
    });
    if (status !== 0) throw new StatusError(step, position.frame, status);
    if (!captured) return;
    const text = this.#values[step.capture!] = captured.text();
    this.#captured.add(step.capture!);
    if (this.#context.verbose) await (await this.#context.output()).stream([text]);
  }
}

/** The spinner that a step runs under. */
interface Shown {
  readonly activity: Activity;
  readonly log: StepLog;
}

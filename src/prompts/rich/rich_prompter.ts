import { phrase } from "../../core/wording/phrase.ts";
import type { Accepted } from "../../options/verdict.ts";
import type { Host, Tty } from "../../platform/host.ts";
import { getKeyboard, type Keyboard } from "../../terminal/input/keyboard.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { getScreen, type Screen } from "../../terminal/screen/screen.ts";
import { createTheme } from "../../terminal/theme/create_theme.ts";
import type { Theme } from "../../terminal/theme/types.ts";
import { isGuard } from "../confirmations.ts";
import type { Notice, Prompter, PrompterOptions, Turn, TurnResult } from "../prompter.ts";
import { TurnDriver } from "./driver.ts";
import { FullscreenHistory, type HistoryEntry, type HistoryView, PrintedHistory } from "./history.ts";
import { PromptSession, type PromptSessionOptions } from "./prompt_session.ts";
import { renderAnswer, renderHeading, renderNotice } from "./rail.ts";

/** Prompts that redraw in place, under the answers that stand. */
export class RichPrompter implements Prompter {
  readonly streamsChoices = true;
  readonly #sessionOptions: PromptSessionOptions;
  readonly #theme: Theme;
  readonly #screen: Screen;
  readonly #keyboard: Keyboard;
  readonly #history: HistoryView;
  /** It stays open from one question to the next, until `pause` or `release`. */
  #session: PromptSession | undefined;
  #hideHistory: (() => void) | undefined;
  /** Set while the screen is lent to code that may print. */
  #endLoan: (() => void) | undefined;

  constructor(host: Host, tty: Tty, { theme, signal, fullscreen }: PrompterOptions) {
    this.#theme = createTheme(host, theme, { isTerminal: () => true });
    this.#screen = getScreen(host, tty);
    this.#keyboard = getKeyboard(host, tty);
    this.#history = fullscreen ? new FullscreenHistory(this.#screen) : new PrintedHistory(this.#screen, this.#theme);
    this.#sessionOptions = { host, tty, theme: this.#theme, signal, fullscreen };
  }

  async ask(turn: Turn): Promise<TurnResult> {
    const session = this.#openSession();

    const { heading, questions } = turn;
    if (heading) this.#addSpaced({ name: questions[0].name, render: () => [renderHeading(heading, this.#theme)] });

    try {
      await this.#keyboard.dropStale(questions.some(isGuard));
      const result = await new TurnDriver(turn, session, this.#screen).run();
      this.#addResult(turn, result);
      return result;
    } catch (error) {
      this.#addQuestions(turn);
      throw error;
    } finally {
      this.#keyboard.promptEnded();
    }
  }

  tell(notice: Notice): void {
    // A fullscreen history is visible only while a session is open.
    if (this.#sessionOptions.fullscreen) this.#openSession();

    const { name, title, answer } = notice;
    if (answer !== undefined) this.#addAnswer(name, title, answer);
    else this.#addSpaced({ name, render: (columns) => renderNotice(notice, this.#theme, columns) });
  }

  retract(isStale: (name: string) => boolean): void {
    this.#history.retract(isStale);
  }

  wait<T>(work: Promise<T>, title = phrase("loading")): Promise<T> {
    let line = "";
    let hide: (() => void) | undefined;

    return this.#openSession().waitFor(work, (spinnerFrame) => {
      if (spinnerFrame === undefined) {
        hide?.();
        return;
      }

      line = `${this.#theme.accent(spinnerFrame)}  ${sanitizeLine(title)}`;
      hide ??= this.#screen.show(() => [line]);
      this.#screen.paint();
    });
  }

  async pause(): Promise<void> {
    await this.#closeSession();
    this.#endLoan ??= this.#screen.lend();
  }

  async release(): Promise<void> {
    this.#reclaimScreen();
    await this.#closeSession();
    this.#history.end();
  }

  #openSession(): PromptSession {
    this.#reclaimScreen();
    this.#session ??= new PromptSession(this.#sessionOptions);
    this.#hideHistory ??= this.#history.show();

    return this.#session;
  }

  async #closeSession(): Promise<void> {
    const session = this.#session;
    this.#session = undefined;

    this.#hideHistory?.();
    this.#hideHistory = undefined;

    await session?.close();
  }

  #reclaimScreen(): void {
    this.#endLoan?.();
    this.#endLoan = undefined;
  }

  #addResult(turn: Turn, result: TurnResult): void {
    if (result === "back") {
      // Going back from the first turn cancels it.
      if (!turn.canGoBack) this.#addQuestions(turn);
      return;
    }

    if (!turn.transient) this.#addQuestions(turn, result);
  }

  /** Adds a line for each question. Without answers, they are marked as cancelled. */
  #addQuestions({ questions }: Turn, answers?: readonly Accepted[]): void {
    for (const [index, { name, message, label }] of questions.entries()) {
      this.#addAnswer(name, label ?? message, answers?.[index].shown);
    }
  }

  #addAnswer(name: string | undefined, message: string, answer: string | undefined): void {
    this.#history.add({ name, render: (columns) => [renderAnswer(message, answer, this.#theme, columns)] });
  }

  /** Adds an entry that stands off from whatever is above it. */
  #addSpaced({ name, render }: HistoryEntry): void {
    const spacer = this.#screen.hasLinesAbove ? [this.#theme.muted(this.#theme.symbols.rail)] : [];
    this.#history.add({ name, render: (columns) => [...spacer, ...render(columns)] });
  }
}

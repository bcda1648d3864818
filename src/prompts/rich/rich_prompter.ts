import type { Host, Tty } from "../../platform/host.ts";
import { keyboardOf } from "../../terminal/input/keyboard.ts";
import { sanitizeLine } from "../../terminal/sanitize.ts";
import { screenOf } from "../../terminal/screen.ts";
import { themeFor } from "../../terminal/theme.ts";
import type { PrompterChoice } from "../choose_prompter.ts";
import { isGuard } from "../confirmations.ts";
import type { Prompter, Turn } from "../prompter.ts";
import { runTurn } from "./driver.ts";
import { foldedLine, noticeLines } from "./frame.ts";
import { fullscreenHistory, printedHistory } from "./history.ts";
import { PromptSession } from "./prompt_session.ts";

/** Prompts that redraw in place, under the answers that stand. */
export function richPrompter(host: Host, tty: Tty, choice: PrompterChoice): Prompter {
  const theme = themeFor(host, choice.theme, { isTerminal: () => true });
  const screen = screenOf(host, tty);
  const keyboard = keyboardOf(host, tty);
  const history = choice.fullscreen ? fullscreenHistory(screen) : printedHistory(screen, theme);
  let session: PromptSession | undefined;
  let hideHistory: (() => void) | undefined;
  let endLoan: (() => void) | undefined;

  function takeTerminalBack(): void {
    endLoan?.();
    endLoan = undefined;
  }

  function open(): PromptSession {
    takeTerminalBack();
    session ??= new PromptSession({ ...choice, host, tty, theme });
    hideHistory ??= history.show();
    return session;
  }

  async function close(): Promise<void> {
    const ending = session;
    session = undefined;
    hideHistory?.();
    hideHistory = undefined;
    await ending?.close();
  }

  /** Adds lines that stand off from whatever is above them. */
  function addSpaced(name: string | undefined, lines: (columns: number) => string[]): void {
    const spacer = screen.hasLinesAbove ? [theme.muted(theme.symbols.rail)] : [];
    history.add({ name, lines: (columns) => [...spacer, ...lines(columns)] });
  }

  function addAnswer(name: string | undefined, message: string, answer: string | undefined): void {
    history.add({ name, lines: (columns) => [foldedLine(message, answer, theme, columns)] });
  }

  /** Without answers, the questions fold as cancelled. */
  function fold({ questions }: Turn, answers?: readonly { shown: string }[]): void {
    questions.forEach(({ name, message }, index) => addAnswer(name, message, answers?.[index].shown));
  }

  return {
    async ask(turn) {
      const current = open();
      if (turn.heading) {
        const heading = `${theme.accent(theme.symbols.done)}  ${theme.accent(theme.bold(sanitizeLine(turn.heading)))}`;
        addSpaced(turn.questions[0].name, () => [heading]);
      }

      try {
        await keyboard.dropStale(turn.questions.some(isGuard));
        const reply = await runTurn(turn, current, screen);
        if (reply === "back" && !turn.canGoBack) fold(turn);
        if (reply !== "back" && !turn.transient) fold(turn, reply);
        return reply;
      } catch (error) {
        fold(turn);
        throw error;
      } finally {
        keyboard.promptEnded();
      }
    },

    tell(notice) {
      if (choice.fullscreen) open();

      if (notice.answer !== undefined) addAnswer(notice.name, notice.title, notice.answer);
      else addSpaced(notice.name, (columns) => noticeLines(notice, theme, columns));
    },

    retract: history.retract,

    wait(work, title = "Loading") {
      let frame: string | undefined;
      let hide: (() => void) | undefined;
      return open().waitFor(work, (next) => {
        frame = next;
        if (next === undefined) return hide?.();
        hide ??= screen.show(() => [`${theme.accent(frame!)}  ${sanitizeLine(title)}`]);
        screen.paint();
      });
    },

    async pause() {
      await close();
      endLoan ??= screen.lend();
    },

    async release() {
      takeTerminalBack();
      await close();
      history.end();
    },
  };
}

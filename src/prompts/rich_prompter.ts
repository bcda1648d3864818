import { harmlessLine } from "../terminal/harmless.ts";
import type { Host, Tty } from "../terminal/host.ts";
import { keyboardOf } from "../terminal/keyboard.ts";
import { screenOf } from "../terminal/screen.ts";
import { themeFor } from "../terminal/theme.ts";
import type { PrompterChoice } from "./choose_prompter.ts";
import { runTurn } from "./driver.ts";
import { foldedLine, noticeLines } from "./frame.ts";
import { isGuard } from "./guards.ts";
import type { Prompter } from "./prompter.ts";
import { Session } from "./session.ts";

/** Prompts that redraw in place. Going back takes the later answers off the screen, where that is safe. */
export function richPrompter(host: Host, tty: Tty, choice: PrompterChoice): Prompter {
  const theme = themeFor(host, choice.theme, { isTerminal: () => true });
  const screen = screenOf(host, tty);
  const keyboard = keyboardOf(host, tty);
  let session: Session | undefined;
  /** What this prompter printed since anything else did, each part with the depth at which it was printed. */
  let printed: { depth: number; lines: string[] }[] = [];
  let printCount = screen.printed;
  let depth = 0;
  const open = () => session ??= new Session({ ...choice, host, tty, theme });
  const columns = () => screen.size().columns;
  const spacer = () => screen.printed > 0 ? [theme.muted(theme.symbols.rail)] : [];

  function print(at: number, lines: string[]): void {
    if (screen.printed !== printCount) printed = [];
    screen.print(lines);
    printed.push({ depth: at, lines });
    printCount = screen.printed;
  }

  function retractTo(wanted: number): void {
    const stale = printed.findIndex((part) => part.depth > wanted);
    if (stale < 0) return;
    const lines = printed.splice(stale).flatMap((part) => part.lines);
    if (screen.printed !== printCount || !screen.retract(lines)) printed = [];
  }

  return {
    async ask(turn) {
      const current = open();
      const wentBack = turn.depth < depth;
      depth = turn.depth;
      retractTo(depth);
      if (turn.heading && !(wentBack && printed.length > 0)) {
        const heading = `${theme.accent(theme.symbols.done)}  ${theme.accent(theme.bold(harmlessLine(turn.heading)))}`;
        print(depth, [...spacer(), heading]);
      }
      const fold = (answers?: readonly { shown: string }[]) =>
        turn.questions.map(({ message }, index) => foldedLine(message, answers?.[index].shown, theme, columns()));
      try {
        await keyboard.dropStale(turn.questions.some(isGuard));
        const reply = await runTurn(turn, current, screen);
        if (reply === "back" && !turn.canGoBack) print(depth, fold());
        if (reply !== "back" && !turn.transient) print(++depth, fold(reply));
        return reply;
      } catch (error) {
        print(depth, fold());
        throw error;
      } finally {
        keyboard.promptEnded();
      }
    },

    tell(notice) {
      if (choice.fullscreen) open();
      if (notice.answer !== undefined) {
        return print(++depth, [foldedLine(notice.title, notice.answer, theme, columns())]);
      }
      print(depth, [...spacer(), ...noticeLines(notice, theme, columns())]);
    },

    wait(work, title = "Loading") {
      let frame: string | undefined;
      let hide: (() => void) | undefined;
      return open().waitFor(work, (next) => {
        frame = next;
        if (next === undefined) return hide?.();
        hide ??= screen.show(() => [`${theme.accent(frame!)}  ${harmlessLine(title)}`]);
        screen.paint();
      });
    },

    async release() {
      const ending = session;
      session = undefined;
      printed = [];
      await ending?.close();
    },
  };
}

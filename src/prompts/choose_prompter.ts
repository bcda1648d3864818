// Picks the prompter for a run. The prompters load on first use, since most runs ask nothing.
import { phrase } from "../core/wording/phrase.ts";
import { isSet, wantsPlain } from "../platform/environment.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import type { NonInteractiveReason, Prompter, PrompterOptions } from "./prompter.ts";

/** The key in `host.shared` of a prompter that replaces the terminal's in every question, as the test kit's does. */
export const PROMPTER_OVERRIDE_KEY = "prompter";

/** Returns the prompter for the host's terminal, or the reason why the run is non-interactive. */
export async function choosePrompter(host: Host, options: PrompterOptions): Promise<Prompter | NonInteractiveReason> {
  if (host.shared.has(PROMPTER_OVERRIDE_KEY)) return host.shared.get(PROMPTER_OVERRIDE_KEY) as Prompter;

  const hasTerminal = host.stdin.isTerminal() || host.stderr.isTerminal();
  if (!hasTerminal) return phrase("becauseNoTerminal");
  if (isSet(host, "CI") && !options.ignoreCi) return phrase("becauseCi");

  const tty = await host.tty();
  if (!tty?.hasKeyboard()) return explainMissingKeyboard(host);

  if (wantsPlain(host)) {
    const { createTerminalPrompter } = await import("./plain/mod.ts");
    return createTerminalPrompter(host, tty, options.signal);
  }

  const { RichPrompter } = await import("./rich/rich_prompter.ts");
  return new RichPrompter(host, tty, options);
}

function explainMissingKeyboard(host: Host): NonInteractiveReason {
  const mayOpenTty = host.may("read", "/dev/tty") && host.may("write", "/dev/tty");
  return mayOpenTty ? phrase("becauseTerminalClosed") : phrase("becauseNoPermission");
}

/**
 * A prompter that asks line by line on streams of your choice. Pass it as `prompter`.
 *
 * @example
 * ```ts
 * import { ask, option, plainPrompter } from "@toolbelt/belt";
 *
 * const prompter = plainPrompter(ReadableStream.from(["2\n"]), (text) => console.log(text));
 * await ask(option.select(["tea", "coffee"]), { prompter }); // "coffee"
 * ```
 */
export function plainPrompter(input: AsyncIterable<Uint8Array | string>, write: (text: string) => void): Prompter {
  let loading: Promise<Prompter> | undefined;

  function load(): Promise<Prompter> {
    loading ??= import("./plain/mod.ts").then((plain) => plain.createStreamPrompter(defaultHost(), input, write));
    return loading;
  }

  return {
    streamsChoices: true,
    ask: (turn) => load().then((prompter) => prompter.ask(turn)),
    tell: (notice) => load().then((prompter) => prompter.tell(notice)),
  };
}

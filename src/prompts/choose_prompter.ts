import { isSet, wantsPlain } from "../platform/environment.ts";
import type { Host } from "../platform/host.ts";
import { defaultHost } from "../platform/mod.ts";
import type { Preset, ThemeOptions } from "../terminal/theme.ts";
import type { Prompter } from "./prompter.ts";

export interface PrompterChoice {
  readonly theme?: Preset | ThemeOptions;
  readonly signal?: AbortSignal;
  readonly fullscreen?: boolean;
  /** Ask even though `CI` is set. */
  readonly insist?: boolean;
}

/** A key of `host.shared`, for a prompter that takes the person's place in every question. */
export const STAND_IN = "prompter";

/** The prompter for the person at the terminal, or the reason why nobody can be asked. */
export async function choosePrompter(host: Host, choice: PrompterChoice): Promise<Prompter | string> {
  if (host.shared.has(STAND_IN)) return host.shared.get(STAND_IN) as Prompter;
  if (!host.stdin.isTerminal() && !host.stderr.isTerminal()) return "there is no terminal";
  if (isSet(host, "CI") && !choice.insist) return "CI is set";
  const tty = await host.tty();
  if (!tty?.hasKeyboard()) {
    const allowed = host.may("read", "/dev/tty") && host.may("write", "/dev/tty");
    return allowed ? "the terminal cannot be opened" : "using /dev/tty needs --allow-read and --allow-write";
  }
  if (!wantsPlain(host)) return (await import("./rich/rich_prompter.ts")).richPrompter(host, tty, choice);
  const [{ linePrompter }, { terminalLines }] = await Promise.all([
    import("./plain/plain_prompter.ts"),
    import("./plain/lines.ts"),
  ]);
  return linePrompter(terminalLines(host, tty, choice.signal));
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
  const load = () =>
    loading ??= Promise.all([import("./plain/plain_prompter.ts"), import("./plain/lines.ts")])
      .then(([{ linePrompter }, { streamLines }]) => linePrompter(streamLines(defaultHost(), input, write)));
  return { ask: async (turn) => (await load()).ask(turn), tell: async (notice) => (await load()).tell(notice) };
}

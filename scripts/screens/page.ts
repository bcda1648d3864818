import { denoRun, ROOT } from "../../tests/support/process.ts";
import { Terminal } from "../../tests/support/pty.ts";

export const PAGE = `${ROOT}/docs/prompts.md`;

interface Shot {
  /** The gallery's arguments; the shot's name by default. */
  readonly args?: string[];
  readonly env?: Record<string, string>;
  /** Typed once the prompt shows. */
  readonly keys?: string;
  /** What the screen holds when it is ready. */
  readonly ready: string;
}

const SHOTS: Record<string, Shot> = {
  text: { ready: "my-shop" },
  complete: { keys: "b\t", ready: "bench" },
  secret: { keys: "hunter2", ready: "•••••••" },
  multiline: { keys: "Faster search\rFewer bugs", ready: "Fewer bugs" },
  confirm: { ready: "Wait" },
  toggle: { keys: "y", ready: "━━●" },
  slider: { keys: "ll", ready: "50" },
  date: { keys: "2412", ready: "24/12/" },
  select: { keys: "j", ready: "● staging" },
  key: { ready: "diff" },
  multiselect: { keys: " 4", ready: "◼ peppers" },
  search: { keys: "lon", ready: "/ lon" },
  browse: { keys: "examples/shop/", ready: "templates/" },
  warning: { keys: "80\r", ready: "need root" },
  plain: { args: ["select"], env: { ACCESSIBLE: "1" }, ready: "Choice:" },
  ascii: { args: ["key", "--no-rail"], env: { LANG: "C" }, ready: "diff" },
};

async function screenOf(name: string): Promise<string> {
  if (!Object.hasOwn(SHOTS, name)) throw new Error(`The page asks for the screen "${name}", which is not in SHOTS`);
  const { args = [name], env, keys, ready } = SHOTS[name];
  await using terminal = new Terminal([...denoRun("examples/gallery.ts"), ...args], { env, cwd: ROOT });
  if (keys) await terminal.answer("esc cancel", keys);
  await terminal.waitFor(ready);
  return terminal.screen();
}

/** Fills each `text` block that follows a comment such as `<!-- screen: select -->`. */
export async function withFreshScreens(page: string): Promise<string> {
  const block = /(<!-- screen: (\w+) -->\n\n```text\n)[^]*?^```$/gm;
  const screens = new Map<string, string>();
  for (const [, , name] of page.matchAll(block)) screens.set(name, await screenOf(name));
  return page.replace(block, (_, head, name) => `${head}${screens.get(name)}\n\`\`\``);
}

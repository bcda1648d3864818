/**
 * Runs a prompt, a wizard or a whole command in a test, with no terminal.
 *
 * @example
 * ```ts
 * import { option } from "@toolbelt/belt";
 * import { start } from "@toolbelt/belt/testing";
 *
 * const session = await start(option.select(["tea", "coffee"], { message: "Drink?" }));
 * await session.press("down");
 * console.log(session.screen());
 * await session.press("enter");
 * console.log((await session.result()).value); // coffee
 * ```
 *
 * @module
 */
import { TestSession } from "./session.ts";
import type { Result, Session, StartOptions, Target } from "./types.ts";

export type { Result, Session, StartOptions, Target } from "./types.ts";

/** A key's name in angle brackets. It captures, so `split` gives the names at the odd indexes. */
const BRACKETED_KEY = /<([a-z+]{2,})>/i;

/** Starts a target, and resolves once it waits for keys or has ended. */
export async function start(target: Target, options: StartOptions = {}): Promise<Session> {
  const session = new TestSession(target, options);
  await session.settle();

  // A plain object, so that a test can take its methods apart: `const { press, screen } = await start(...)`.
  return {
    type: (text) => session.type(text),
    paste: (text) => session.paste(text),
    press: (...keys) => session.press(...keys),
    resize: (columns, rows) => session.resize(columns, rows),
    signal: (name) => session.signal(name),
    advance: (ms) => session.advance(ms),
    waitFor: (text) => session.waitFor(text),
    screen: () => session.screen(),
    cursor: () => session.cursor(),
    result: () => session.result(),
  };
}

/**
 * Runs a target to its end. In `keys`, `<enter>` presses a key and all else is typed.
 *
 * @example
 * ```ts
 * import { option } from "@toolbelt/belt";
 * import { play } from "@toolbelt/belt/testing";
 *
 * const { value } = await play({ name: option.text(), age: option.integer() }, { keys: "Ada<enter>36<enter>" });
 * ```
 */
export async function play(target: Target, options: StartOptions & { readonly keys?: string } = {}): Promise<Result> {
  const session = await start(target, options);

  const parts = (options.keys ?? "").split(BRACKETED_KEY);
  for (const [index, part] of parts.entries()) {
    const isKeyName = index % 2 === 1;
    if (isKeyName) await session.press(part.toLowerCase());
    else if (part !== "") await session.type(part);
  }

  return await session.result();
}

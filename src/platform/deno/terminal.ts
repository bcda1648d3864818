import { FailedError } from "../../core/errors.ts";
import { builtinModule, isWindows } from "../runtime.ts";
import type { Keyboard, TerminalDriver } from "../terminal_driver.ts";

/** An uncaught error ends the process without an unload event, so all three are needed. */
const ENDING_EVENTS = ["unload", "error", "unhandledrejection"];

/** The first Deno in which a read of `node:tty` can be cancelled. Before it, the end of a prompt hangs the process. */
const FIRST_WITH_KEYS = [2, 7, 8];

function assertReadsKeys(): void {
  const running = Deno.version.deno.split(".").map((part) => parseInt(part));
  const differsAt = FIRST_WITH_KEYS.findIndex((part, index) => part !== running[index]);
  if (differsAt < 0 || running[differsAt] > FIRST_WITH_KEYS[differsAt]) return;

  throw new FailedError(`Prompts need Deno ${FIRST_WITH_KEYS.join(".")} or later, and this is ${Deno.version.deno}`, {
    hint: "Run `deno upgrade`, or give the values by flags.",
  });
}

function openKeyboard(path: string | undefined): Keyboard {
  // Windows sets a console's mode only through a handle that may write.
  const write = isWindows();
  const device = path === undefined ? Deno.stdin : Deno.openSync(path, { read: true, write });

  function enter(cbreak: boolean): () => void {
    device.setRaw(true, { cbreak });
    return () => device.setRaw(false);
  }

  function descriptor(): number {
    assertReadsKeys();

    // A stream closes its descriptor, so each gets a new one.
    return path === undefined ? 0 : builtinModule("node:fs").openSync(path, write ? "r+" : "r");
  }

  return {
    descriptor,
    enterRaw: () => enter(false),
    enterQuiet: () => enter(true),
  };
}

const onEnding: TerminalDriver["onEnding"] = ({ leave, resume }) => {
  function listener(event: Event): void {
    leave();
    if (event.type === "unload") return;

    // A listener of the program's own may yet deal with the error, and then the process goes on.
    queueMicrotask(() => {
      if (event.defaultPrevented) resume();
    });
  }

  for (const name of ENDING_EVENTS) addEventListener(name, listener);
  return () => ENDING_EVENTS.forEach((name) => removeEventListener(name, listener));
};

export const denoTerminal: TerminalDriver = { openKeyboard: (_host, path) => openKeyboard(path), onEnding };

import type { ReadStream } from "node:tty";
import { builtinModule } from "../runtime.ts";
import type { Keyboard, TerminalDriver } from "../terminal_driver.ts";
import { onFatalError, onProcessEvent } from "./processes.ts";

function openKeyboard(path: string | undefined): Keyboard {
  const descriptor = path === undefined ? 0 : builtinModule("node:fs").openSync(path, "r+");

  // Only a stream can set the mode. This one is never read, and outlives those that are.
  let modeSetter: ReadStream | undefined;

  function enterRaw(): () => void {
    const stream = modeSetter ??= new (builtinModule("node:tty").ReadStream)(descriptor);

    stream.setRawMode(true);
    return () => stream.setRawMode(false);
  }

  return { descriptor: () => descriptor, enterRaw };
}

const onEnding: TerminalDriver["onEnding"] = ({ leave }) => {
  const undos = [onProcessEvent("exit", leave), onFatalError(leave)];

  return () => undos.forEach((undo) => undo());
};

export const nodeTerminal: TerminalDriver = { openKeyboard: (_host, path) => openKeyboard(path), onEnding };

import type { ReadStream } from "node:tty";
import type { Tty } from "../host.ts";
import { builtinModule } from "../runtime.ts";
import type { Keyboard, TerminalDriver } from "../terminal_driver.ts";
import { onFatalError, onProcessEvent } from "./processes.ts";
import { bunReader, isBun } from "./readers.ts";

function listenUnderBun(path: string | undefined, receive: Parameters<Tty["listen"]>[0]): () => void {
  const { constants, openSync } = builtinModule("node:fs");
  const reader = bunReader(path === undefined ? 0 : openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
  let isListening = true;

  async function deliver(): Promise<void> {
    while (isListening) {
      // Reading fails once the window has closed.
      const result = await reader.read().catch(() => undefined);
      const bytes = result?.done === false ? result.value : undefined;

      if (isListening) receive(bytes);
      if (!bytes) return;
    }
  }
  deliver();

  return () => {
    isListening = false;
    reader.cancel().catch(() => {});
  };
}

function openKeyboard(path: string | undefined): Keyboard {
  const descriptor = path === undefined ? 0 : builtinModule("node:fs").openSync(path, "r+");

  // Only a stream can set the mode. This one is never read, and outlives those that are.
  let modeSetter: ReadStream | undefined;

  function enterRaw(): () => void {
    const stream = modeSetter ??= new (builtinModule("node:tty").ReadStream)(descriptor);

    stream.setRawMode(true);
    return () => stream.setRawMode(false);
  }

  const keyboard: Keyboard = { descriptor: () => descriptor, enterRaw };
  return isBun() ? { ...keyboard, listen: (receive) => listenUnderBun(path, receive) } : keyboard;
}

const onEnding: TerminalDriver["onEnding"] = ({ leave }) => {
  function onCrash(): void {
    leave();

    // Bun prints the error but goes on while a top-level await is pending, as one is for the prompt that has just left.
    if (isBun()) setImmediate(() => process.exit(1));
  }

  const undos = [onProcessEvent("exit", leave), onFatalError(onCrash)];
  return () => undos.forEach((undo) => undo());
};

export const nodeTerminal: TerminalDriver = { openKeyboard: (_host, path) => openKeyboard(path), onEnding };

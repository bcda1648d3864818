import { ROOT } from "../../tests/support/process.ts";
import { Terminal } from "../../tests/support/pty.ts";
import { svgOf } from "./svg.ts";

export const PICTURE = `${ROOT}/docs/images/demo.svg`;

/** The demo's backup command at its last question. It is cancelled there, so nothing is written. */
export async function demoPicture(): Promise<string> {
  const env = { PS1: "\\[\\e[35m\\]$\\[\\e[0m\\] ", HISTFILE: "" };
  await using terminal = new Terminal(["bash", "--norc", "-i"], { cwd: ROOT, env, columns: 76 });
  await terminal.answer("$", "deno task demo backup\r");
  await terminal.answer("Back up which folder?", "src\r");
  await terminal.answer("Put the archive where?", "\r");
  await terminal.answer("Leave out what?", "j ");
  await terminal.waitFor("› ◼ node_modules");
  const picture = svgOf(terminal.emulator, "deno task demo backup, asking what to leave out");
  terminal.write("\x03");
  await terminal.waitFor(/\n\$$/);
  return picture;
}

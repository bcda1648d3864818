import { posixScriptIndex } from "./interpreter.ts";

/** A shell runs this once the program that got the Ctrl+C has ended. The script goes on only if the program succeeded. */
const TRAP = `trap 'BELT_STATUS=$?; [ "$BELT_STATUS" -eq 0 ] || exit "$BELT_STATUS"' INT; `;

/**
 * Makes the shell round an interactive program leave Ctrl+C to that program. Otherwise dash, for one, remembers the
 * signal and dies of it as soon as the program has ended, however well that went.
 */
export function leaveCtrlCToProgram(argv: readonly string[]): readonly string[] {
  const index = posixScriptIndex(argv);

  return index === undefined ? argv : argv.with(index, TRAP + argv[index]);
}

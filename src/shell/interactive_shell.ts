import { POSIX_SHELL } from "./interpreter.ts";

/** A shell runs this once the program that got the Ctrl+C has ended. The script goes on only if the program succeeded. */
const TRAP = `trap 'BELT_STATUS=$?; [ "$BELT_STATUS" -eq 0 ] || exit "$BELT_STATUS"' INT; `;

/** Where the script is in `sh [OPTION...] -c SCRIPT`. A `-c` after the name of a script file is that file's own. */
function scriptIndex(argv: readonly string[]): number | undefined {
  for (let index = 1; /^[-+]/.test(argv[index] ?? ""); index++) {
    const option = argv[index];
    if (/^-[a-z]*c[a-z]*$/i.test(option)) return /^[^-+]/.test(argv[index + 1] ?? "") ? index + 1 : undefined;

    const takesValue = /^[-+][a-z]*o$/i.test(option);
    if (takesValue) index++;
  }
}

/**
 * Makes the shell round an interactive program leave Ctrl+C to that program. Otherwise dash, for one, remembers the
 * signal and dies of it as soon as the program has ended, however well that went.
 */
export function leaveCtrlCToProgram(argv: readonly string[]): readonly string[] {
  const index = POSIX_SHELL.test(argv[0] ?? "") ? scriptIndex(argv) : undefined;

  return index === undefined ? argv : argv.with(index, TRAP + argv[index]);
}

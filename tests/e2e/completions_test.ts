// PowerShell's script is not run by any test.
import assert from "node:assert/strict";
import { shellLine } from "../../src/core/shell_quote.ts";
import { folder } from "../support/folder.ts";
import { cleanEnv, scriptRun } from "../support/process.ts";
import { Terminal } from "../support/pty.ts";
import { lacks, test } from "../support/skip.ts";

const TOOLBELT = `
commands:
  deploy:
    options:
      target: { type: select, choices: [two words, prod] }
    run: printf 'got <%s>\\n' {{target}}
`;

const SHELLS = {
  bash: {
    argv: ["bash", "--norc"],
    setup: 'eval "$(shop self completions bash)"; eval "$(belt self completions bash)"',
  },
  zsh: {
    argv: ["zsh", "-f"],
    setup: 'autoload compinit; compinit -uD; eval "$(shop self completions zsh)"; eval "$(belt self completions zsh)"',
  },
  fish: {
    argv: ["fish", "--private"],
    setup:
      "set fish_autosuggestion_enabled 0; shop self completions fish | source; belt self completions fish | source",
  },
};

/** What is typed, with a real Tab for each \t, and the value that the command must then get. */
const LINES = [
  ["shop db:m\t--pl\tnew\t", "new york"],
  ["shop db:migrate --note '' --place=o\t", "o'clock"],
  ["shop db:migrate --place sa\t", 'say "hi" $HOME!'],
  ["shop db:migrate --place=host:\t", "host:8080"],
  ["shop db:migrate --place k=\t", "k=v"],
  ["shop db:migrate --place me@\t", "me@there"],
  ["shop db:migrate --place ba\t", "back\\slash"],
  ["shop db:migrate --place new\\ \t", "new york"],
  ['shop db:migrate --place="new y\t', "new york"],
  ['shop db:migrate --place "sa\t', 'say "hi" $HOME!'],
  ["shop db:migrate --place 'o\t", "o'clock"],
  ["shop db:migrate --file=my\t", "my notes.txt"],
  ["belt dep\t--tar\ttw\t", "two words"],
  ["belt -f oth\tdep\t--target=e\t", "elsewhere"],
  ["belt -f ~/other.yaml dep\t--target=e\t", "elsewhere"],
  ["belt deploy --target prod < my\t", "prod"],
];

for (const [shell, { argv, setup }] of Object.entries(SHELLS)) {
  test(`Tab completes commands, flags and awkward choices in ${shell}`, await lacks(shell), async () => {
    using here = folder({
      "bin/shop": `#!/bin/sh\nexec ${shellLine(scriptRun("tests/e2e/fixtures/command_shop.ts", []))} "$@"\n`,
      "toolbelt.yaml": TOOLBELT,
      "other.yaml": TOOLBELT.replace("prod", "elsewhere"),
      "my notes.txt": "",
      // Or else fish starts to make completions from every manual page.
      ".local/share/fish/generated_completions/none": "",
    });
    Deno.chmodSync(`${here.path}/bin/shop`, 0o755);
    const env = { HOME: here.path, PATH: `${here.path}/bin:${cleanEnv().PATH}`, HISTFILE: "/dev/null" };
    await using terminal = new Terminal(argv, { cwd: here.path, env, columns: 200, rows: 60 });
    // Keys are typed only once the line editor has the terminal, which it shows by asking for bracketed paste.
    const editorIsReady = (from: number) =>
      terminal.until(() => terminal.raw.includes("\x1b[?2004h", from), "the shell's prompt");
    let lines = 0;
    async function enter(line: string): Promise<string> {
      const from = terminal.raw.length;
      terminal.write(`${line}; echo end-''${++lines}\r`);
      await terminal.until(() => terminal.raw.includes(`end-${lines}\r`, from), JSON.stringify(line));
      await editorIsReady(terminal.raw.lastIndexOf(`end-${lines}\r`));
      return terminal.raw.slice(from);
    }
    await editorIsReady(0);
    await enter(setup);
    for (const [typed, expected] of LINES) {
      assert.equal(/got <(.*)>\r/.exec(await enter(typed))?.[1], expected, `${typed}\n${terminal.screen()}`);
    }
  });
}

import { phrase } from "../../core/wording/phrase.ts";
import { readSource } from "../../files/read.ts";
import { removeIfThere } from "../../files/write.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import { type CommandLine, windowsCommandLine } from "../../platform/windows/command_line.ts";
import type { Key } from "../../terminal/input/key.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import { CARET } from "../../terminal/styles.ts";
import type { DrivenWidget, KeyHint, KeyOutcome } from "../driven_widget.ts";
import type { Question } from "../prompter.ts";
import type { Area, WidgetTools } from "../widget.ts";
import { MultilineWidget } from "./multiline.ts";

const MAX_PREVIEW_ROWS = 3;

/** A word of a Windows command line, which may be in double quotes. */
const WINDOWS_WORD = /"[^"]*"|\S+/g;
/** Shell code that gives the editor the terminal, which it needs even inside `$(...)`. */
const ATTACH_TO_TERMINAL = "if (: </dev/tty) 2>/dev/null; then exec </dev/tty >/dev/tty; fi";

/** Text written in the user's own editor. Where none may be started, it is typed in place. */
export function createEditorWidget(question: Question, tools: WidgetTools): DrivenWidget {
  const { host } = tools;
  const mayStartEditor = host.may("run") && host.may("write") && host.may("read");

  return mayStartEditor ? new EditorWidget(question, tools) : new MultilineWidget(question);
}

class EditorWidget implements DrivenWidget {
  readonly #tools: WidgetTools;
  readonly #editor: string;
  #text: string;

  constructor({ initial, fallback }: Question, tools: WidgetTools) {
    this.#tools = tools;
    this.#editor = findEditor(tools.host);
    this.#text = String(initial ?? fallback ?? "");
  }

  key({ name }: Key): KeyOutcome {
    if (name === "ctrl+d") return "submit";
    if (name !== "enter") return false;

    this.#tools.hold(this.#tools.stepAside(() => this.#edit()));
    return true;
  }

  view({ theme, rows }: Area): string[] {
    const preview = sanitize(this.#text || phrase("opensInEditor", { editor: this.#editor }));
    const lines = (CARET + preview).split("\n", Math.min(rows, MAX_PREVIEW_ROWS));

    return lines.map((line) => theme.muted(line));
  }

  hints(): KeyHint[] {
    return [{ keys: "enter", action: phrase("hintOpenEditor"), takes: "enter" }, {
      keys: "ctrl+d",
      action: phrase("hintSubmit"),
    }];
  }

  value(): string | undefined {
    return this.#text || undefined;
  }

  async #edit(): Promise<"submit"> {
    this.#text = await editInTempFile(this.#text, this.#editor, this.#tools);
    return "submit";
  }
}

/** The editor's command. It may hold arguments, as in `code --wait`. */
function findEditor(host: Host): string {
  for (const variable of ["VISUAL", "EDITOR"]) {
    const editor = host.env(variable)?.trim();
    if (editor) return editor;
  }

  return host.os === "windows" ? "notepad" : "vi";
}

async function editInTempFile(text: string, editor: string, { host, signal }: WidgetTools): Promise<string> {
  const { files, processes } = systemOf(host);
  const folder = files.makeTempFolder("belt-");
  const file = `${folder}/answer.txt`;

  // In the editor, Ctrl+C is the editor's to handle.
  const stopIgnoringSignals = host.onSignal(() => {});
  // A prompt that is stopped does not wait for this function, and the process may end at once.
  signal.addEventListener("abort", () => removeIfThere(host, folder));

  try {
    files.writeFile(file, text);

    const { program, ...commandLine } = editorCommandLine(editor, file, host);
    const { code } = await processes.spawn(program, { ...commandLine, env: host.childEnv, signal }).status;
    if (code !== 0) {
      throw new Error(phrase("editorFailed", { editor, status: code }));
    }

    return readSource(host, file).text.replace(/\n$/, "");
  } finally {
    stopIgnoringSignals();
    removeIfThere(host, folder);
  }
}

function editorCommandLine(editor: string, file: string, host: Host): CommandLine {
  if (host.os !== "windows") {
    return { program: "sh", args: ["-c", `${ATTACH_TO_TERMINAL}; ${editor} "$1"`, "sh", file] };
  }

  const words = editor.match(WINDOWS_WORD) ?? [];
  return windowsCommandLine(host, [...words.map((word) => word.replaceAll('"', "")), file], {}, host.cwd());
}

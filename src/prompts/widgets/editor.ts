import { readSource } from "../../files/read.ts";
import { removeIfThere } from "../../files/write.ts";
import { sanitize } from "../../terminal/sanitize.ts";
import type { Question } from "../prompter.ts";
import type { Widget, WidgetTools } from "../widget.ts";
import { multilineWidget } from "./multiline.ts";

async function edit({ host, signal }: WidgetTools, editor: string, text: string): Promise<string> {
  const folder = Deno.makeTempDirSync({ prefix: "belt-" });
  const file = `${folder}/answer.txt`;
  // In the editor, Ctrl+C is the editor's to handle.
  const stopListening = host.onSignal(() => {});
  // A prompt that is stopped does not wait for this function, and the process may end at once.
  signal.addEventListener("abort", () => removeIfThere(folder));
  try {
    Deno.writeTextFileSync(file, text);
    // The variable may hold arguments, as in "code --wait". The editor needs the terminal even inside $(...).
    const [program, ...args] = host.os === "windows"
      ? [...editor.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', "")), file]
      : ["sh", "-c", `if (: </dev/tty) 2>/dev/null; then exec </dev/tty >/dev/tty; fi; ${editor} "$1"`, "sh", file];
    const { code } = await new Deno.Command(program, { args, env: host.childEnv, signal }).spawn().status;
    if (code !== 0) {
      throw new Error(`${editor} ended with status ${code}, so nothing changed. Set VISUAL to use another`);
    }
    return readSource(host, file).text.replace(/\n$/, "");
  } finally {
    stopListening();
    removeIfThere(folder);
  }
}

/** Text written in the person's own editor. Where none may be started, it is typed in place. */
export function editorWidget(question: Question, tools: WidgetTools): Widget {
  const { host } = tools;
  if (!host.may("run") || !host.may("write") || !host.may("read")) return multilineWidget(question);
  const editor = host.env("VISUAL")?.trim() || host.env("EDITOR")?.trim() || (host.os === "windows" ? "notepad" : "vi");
  let text = String(question.initial ?? question.fallback ?? "");
  return {
    keys: ["enter open the editor", "ctrl+d submit"],
    value: () => text === "" ? undefined : text,
    key({ name }) {
      if (name !== "enter") return name === "ctrl+d" && "submit";
      tools.hold(tools.stepAside(async (): Promise<"submit"> => {
        text = await edit(tools, editor, text);
        return "submit";
      }));
      return true;
    },
    view: ({ theme, rows }) =>
      sanitize(text || `Opens in ${editor}`).split("\n", Math.min(rows, 3)).map((line) => theme.muted(line)),
  };
}

import { Confirm, Toggle, type ToggleOptions } from "@cliffy/prompt";
import type { Host, Question } from "@toolbelt/belt";
import { BooleanNames } from "@toolbelt/belt/keys";
import { sanitizeLine } from "../../text.ts";
import type { PromptSession } from "../session.ts";
import { TypedName } from "./typed_name.ts";

const TRUE_WORD = /^(true|yes|y|on|1)$/i;
const TOGGLE_SHORTCUT = /[yn ]/i;

/** Cliffy takes the default unchecked when nothing is typed. This types it, so that it is checked. */
class CheckedConfirm extends Confirm {
  protected override getValue(): string {
    return super.getValue() || String(this.settings.default ?? "");
  }
}

/** A `Toggle` that takes a typed label. Cliffy's own takes any `j`, `s` or `o` in a word for a yes. */
class TypeAheadToggle extends Toggle {
  readonly #typed: TypedName<boolean>;

  constructor(options: ToggleOptions, host: Host) {
    super(options);

    this.#typed = new TypedName(host, {
      names: new BooleanNames({ yes: this.settings.active, no: this.settings.inactive }),
      isShortcut: (char) => TOGGLE_SHORTCUT.test(char),
      show: (answer) => this.#select(answer),
      snapshot: () => {
        const { status } = this;
        return () => {
          this.status = status;
        };
      },
    });
  }

  #select(answer: boolean): void {
    this.status = this.format(answer);
  }

  protected override async handleEvent(event: Parameters<TypeAheadToggle["isKey"]>[2]): Promise<void> {
    if (this.#typed.read(event)) return;

    const letter = event.sequence?.toLowerCase();
    if (letter === "y") return this.#select(true);
    if (letter === "n") return this.#select(false);

    await super.handleEvent(event);
  }

  protected override hint(): string | undefined {
    return this.#typed.line ?? super.hint();
  }

  protected override async submit(): Promise<void> {
    const { problem } = this.#typed;
    if (problem) return this.setErrorMessage(problem);

    await super.submit();
  }
}

/** The earlier answer or the default, if there is one. */
function startingAnswer({ initial, fallback }: Question): boolean | undefined {
  const value = initial ?? fallback;
  if (value === undefined) return undefined;

  return TRUE_WORD.test(String(value).trim());
}

async function askToggle(session: PromptSession): Promise<void> {
  const { question, keyboard } = session;
  const active = sanitizeLine(question.spec.yes || "Yes");
  const inactive = sanitizeLine(question.spec.no || "No");

  const options = {
    active,
    inactive,
    default: startingAnswer(question) ?? false,
    hideDefault: true,
    validate: (label: string) => session.validate(label === active),
  };
  await session.show((base) => new TypeAheadToggle({ ...base, ...options }, keyboard.host));
}

async function askConfirm(session: PromptSession): Promise<void> {
  const options = {
    default: startingAnswer(session.question),
    validate: (text: string) => session.validate(text === "" ? undefined : text),
    // The session holds the answer, so Cliffy only needs some value to end on.
    transform: () => true,
  };
  await session.show((base) => new CheckedConfirm({ ...base, ...options }));
}

export function askBoolean(session: PromptSession): Promise<void> {
  const { widget, yes, no } = session.question.spec;

  // `Confirm` knows its labels only by their first letters, which may be the same.
  const hasOwnLabels = Boolean(yes || no);

  return widget === "toggle" || hasOwnLabels ? askToggle(session) : askConfirm(session);
}

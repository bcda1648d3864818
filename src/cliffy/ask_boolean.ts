import { Confirm, Toggle, type ToggleOptions } from "@cliffy/prompt";
import type { Host } from "@toolbelt/belt";
import { BooleanNames } from "@toolbelt/belt/keys";
import type { Dialogue } from "./dialogue.ts";
import { harmlessLine } from "./text.ts";
import { Typing } from "./typing.ts";

/** Cliffy takes the default unchecked when nothing is typed. This types it, so that it is checked. */
class CheckedConfirm extends Confirm {
  protected override getValue(): string {
    return super.getValue() || String(this.settings.default ?? "");
  }
}

/** A `Toggle` that takes a typed label. Cliffy's own takes any `j`, `s` or `o` in a word for a yes. */
class Switch extends Toggle {
  readonly #typing: Typing<boolean>;

  constructor(options: ToggleOptions, host: Host) {
    super(options);
    this.#typing = new Typing(host, {
      names: new BooleanNames({ yes: this.settings.active, no: this.settings.inactive }),
      isShortcut: (char) => /[yn ]/i.test(char),
      show: (answer) => this.status = this.format(answer),
      snapshot: () => {
        const { status } = this;
        return () => this.status = status;
      },
    });
  }

  protected override async handleEvent(event: Parameters<Switch["isKey"]>[2]): Promise<void> {
    if (this.#typing.read(event)) return;

    const letter = event.sequence?.toLowerCase();
    if (letter === "y" || letter === "n") this.status = this.format(letter === "y");
    else await super.handleEvent(event);
  }

  protected override hint(): string | undefined {
    return this.#typing.line ?? super.hint();
  }

  protected override async submit(): Promise<void> {
    const problem = this.#typing.match?.problem;
    if (problem) return this.setErrorMessage(harmlessLine(problem));

    await super.submit();
  }
}

export async function askBoolean(dialogue: Dialogue): Promise<void> {
  const { spec, initial, fallback } = dialogue.question;
  const current = initial ?? fallback;
  const preset = current === undefined ? undefined : /^(true|yes|y|on|1)$/i.test(String(current).trim());
  const [active, inactive] = [harmlessLine(spec.yes || "Yes"), harmlessLine(spec.no || "No")];
  // `Confirm` knows its labels only by their first letters, which may be the same.
  const toggles = spec.widget === "toggle" || spec.yes || spec.no;
  await dialogue.show((wiring) =>
    toggles
      ? new Switch({
        ...wiring,
        active,
        inactive,
        default: preset ?? false,
        hideDefault: true,
        validate: (label) => dialogue.validate(label === active),
      }, dialogue.keyboard.host)
      : new CheckedConfirm({
        ...wiring,
        default: preset,
        validate: (text) => dialogue.validate(text === "" ? undefined : text),
        transform: () => true,
      })
  );
}

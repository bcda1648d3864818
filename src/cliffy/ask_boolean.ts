import { Confirm, Toggle } from "@cliffy/prompt";
import type { Dialogue } from "./dialogue.ts";
import { harmlessLine } from "./text.ts";

/** Cliffy takes the default unchecked when nothing is typed. This types it, so that it is checked. */
class CheckedConfirm extends Confirm {
  protected override getValue(): string {
    return super.getValue() || String(this.settings.default ?? "");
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
      ? new Toggle({
        ...wiring,
        active,
        inactive,
        default: preset ?? false,
        hideDefault: true,
        validate: (label) => dialogue.validate(label === active),
      })
      : new CheckedConfirm({
        ...wiring,
        default: preset,
        validate: (text) => dialogue.validate(text === "" ? undefined : text),
        transform: () => true,
      })
  );
}

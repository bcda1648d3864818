import type { Key } from "../../terminal/input/key.ts";
import type { DrivenWidget, KeyHint, KeyOutcome } from "../driven_widget.ts";

/** Waits for any key. */
export class PauseWidget implements DrivenWidget {
  key({ name }: Key): KeyOutcome {
    if (name === "escape" || name === "paste") return false;

    return "submit";
  }

  view(): string[] {
    return [];
  }

  hints(): KeyHint[] {
    return [{ keys: "any key", action: "continue", takes: "enter" }];
  }

  value(): undefined {
    return undefined;
  }
}

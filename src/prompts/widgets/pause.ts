import { phrase } from "../../core/wording/phrase.ts";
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
    return [{ keys: phrase("keyAny"), action: phrase("hintContinue"), takes: "enter" }];
  }

  value(): undefined {
    return undefined;
  }
}

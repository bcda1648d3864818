import { phrase } from "../../core/wording/phrase.ts";
import { showInformation } from "../shell_eval.ts";
import type { BuiltinField, BuiltinFlag, Target } from "./builtin_flag.ts";

export async function showHelp(target: Target, offered: readonly BuiltinField[]): Promise<void> {
  const { renderHelp } = await import("../help/render_help.ts");

  await showInformation(target, (stream) => renderHelp(target, offered, stream));
}

export const helpFlag: BuiltinFlag<boolean> = {
  name: "help",
  spec: {
    type: "boolean",
    short: "h",
    get description() {
      return phrase("flagHelp");
    },
  },
  isListed: () => true,
  isRepeated: () => false,
  effects: { replaceRun: showHelp },
};

import type { Host } from "../../platform/host.ts";
import { choosePrompter } from "../../prompts/choose_prompter.ts";

/** Whether there is a user to ask. */
export async function isInteractive(host: Host): Promise<boolean> {
  const prompterOrReason = await choosePrompter(host, {});

  return typeof prompterOrReason !== "string";
}

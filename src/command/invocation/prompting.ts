// How a run reaches the user, under --no-input, --interactive and --yes.
import type { Spec } from "../../options/spec.ts";
import { noInputReason } from "../../platform/builtin_flags.ts";
import type { NonInteractiveReason, Prompter, PrompterOptions } from "../../prompts/prompter.ts";
import type { Plan, WizardSettings } from "../../resolve/plan.ts";
import { runWizard } from "../../wizard/run_wizard.ts";
import { type CommandNode, inheritedSetting } from "../tree.ts";
import type { RunState } from "./run_state.ts";

/** The prompter, or in a non-interactive run the reason, as words that follow "because". */
export async function findPrompter(
  { host, builtins, prompter }: RunState,
  node: CommandNode,
  { theme = inheritedSetting(node, "theme"), fullscreen, signal }: Omit<PrompterOptions, "ignoreCi"> = {},
): Promise<Prompter | NonInteractiveReason> {
  if (builtins.noInput) return noInputReason(host);
  if (prompter) return prompter;

  const { choosePrompter } = await import("../../prompts/choose_prompter.ts");
  return choosePrompter(host, { theme, fullscreen, signal, ignoreCi: builtins.interactive });
}

export async function canPrompt(run: RunState, node: CommandNode): Promise<boolean> {
  return typeof await findPrompter(run, node) !== "string";
}

interface SingleQuestion extends Pick<WizardSettings, "theme">, Pick<Plan, "wayBack" | "signal"> {
  readonly spec: Spec;
  /** How else to give the answer, for the error of a non-interactive run. Empty if there is no way. */
  readonly ways: string;
}

/** Asks a question that is none of the command's options. */
export async function askQuestion(run: RunState, node: CommandNode, question: SingleQuestion): Promise<unknown> {
  const { spec, ways, wayBack, signal, theme = inheritedSetting(node, "theme") } = question;

  const { values } = await runWizard({
    host: run.host,
    fields: [{ name: "answer", spec }],
    settings: { theme },
    sources: [],
    asking: run.builtins.yes ? "least" : "all",
    findPrompter: () => findPrompter(run, node, { theme, signal }),
    waysToGive: () => ways,
    singleQuestion: ways,
    wayBack,
    signal,
  });

  return values.answer;
}

import { unexpectedArgument } from "../../command/argv/flags.ts";
import type { Command, CommandDefinition } from "../../command/command.ts";
import { calledPath, type CompiledStep } from "./compile_steps.ts";

/** The calls after the last `run`, and that `run` if more can be added to it; the last first. */
function candidatesIn(steps: readonly CompiledStep[]): CompiledStep[] {
  return steps.slice(Math.max(0, steps.findLastIndex(({ action }) => action?.kind === "run")))
    .filter(({ action }) => action?.kind === "call" || (action?.kind === "run" && action.runnable.endsOpen))
    .reverse();
}

export function mayTakeRest(steps: readonly CompiledStep[]): boolean {
  return candidatesIn(steps).length > 0;
}

/** Finds the step that gets the arguments after `--`. A called command may not be compiled until then. */
export class RestRouter {
  root: CommandDefinition | undefined;
  readonly #commands = new Map<string, { steps: readonly CompiledStep[]; placesRest: boolean }>();

  note(path: readonly string[], steps: readonly CompiledStep[], placesRest: boolean): void {
    this.#commands.set(path.join(" "), { steps, placesRest });
  }

  #takes(path: readonly string[]): boolean {
    // Reading a definition compiles it.
    path.reduce((parent, name) => (parent.commands![name] as Command).definition, this.root!);
    const { steps, placesRest } = this.#commands.get(path.join(" "))!;
    return placesRest || this.#takerIn(steps) !== undefined;
  }

  #takerIn(steps: readonly CompiledStep[]): CompiledStep | undefined {
    return candidatesIn(steps).find(({ action }) => action?.kind !== "call" || this.#takes(calledPath(action)));
  }

  /** A command's steps, with the one that takes the arguments marked. */
  routed(path: readonly string[], rest: readonly string[]): readonly CompiledStep[] {
    const { steps, placesRest } = this.#commands.get(path.join(" "))!;
    if (placesRest || rest.length === 0) return steps;
    const taker = this.#takerIn(steps);
    if (!taker) throw unexpectedArgument(rest[0]);
    return steps.map((step) => step === taker ? { ...step, takesRest: true } : step);
  }
}

// Which step gets the rest arguments, those after `--`, in a command that does not place them with {{args}}.
import { unexpectedArgument } from "../../command/argv/scanner.ts";
import type { Call, CompiledStep } from "../steps/action.ts";
import type { CommandIndex } from "./command_index.ts";

interface CommandSteps {
  readonly steps: readonly CompiledStep[];
  /** Its steps name the rest arguments themselves. */
  readonly placesRest: boolean;
}

/** The calls after the last program, and that program if more can be added to it; the last first. */
function findCandidates(steps: readonly CompiledStep[]): CompiledStep[] {
  const lastProgram = steps.findLastIndex(({ action }) => action?.program);
  const tail = steps.slice(Math.max(0, lastProgram));

  return tail.filter(({ action }) => action?.call || action?.program?.endsOpen).reverse();
}

/** False if no step could take the rest arguments, whatever the called commands do. */
export function mayTakeRest(steps: readonly CompiledStep[]): boolean {
  return findCandidates(steps).length > 0;
}

/** Finds the step that gets the rest arguments. It does so at run time, since a called command is compiled on demand. */
export class RestRouter {
  readonly #index: CommandIndex;
  /** By full name, such as `db migrate`. */
  readonly #commands = new Map<string, CommandSteps>();

  constructor(index: CommandIndex) {
    this.#index = index;
  }

  /** Records a command that has been compiled. */
  addCommand(path: readonly string[], steps: readonly CompiledStep[], placesRest: boolean): void {
    this.#commands.set(path.join(" "), { steps, placesRest });
  }

  /** A command's steps, with the one that takes the arguments marked. It throws if none can. */
  route(path: readonly string[], rest: readonly string[]): readonly CompiledStep[] {
    const { steps, placesRest } = this.#commands.get(path.join(" "))!;
    if (placesRest || rest.length === 0) return steps;

    const recipient = this.#findRecipient(steps);
    if (!recipient) throw unexpectedArgument(rest[0]);

    return steps.map((step) => step === recipient ? { ...step, takesRest: true } : step);
  }

  #findRecipient(steps: readonly CompiledStep[]): CompiledStep | undefined {
    return findCandidates(steps).find(({ action }) => !action?.call || this.calleeTakesRest(action.call));
  }

  /** Whether some step of a compiled command, or of one that it calls, can take the arguments. */
  takesRest(path: readonly string[]): boolean {
    const { steps, placesRest } = this.#commands.get(path.join(" "))!;

    return placesRest || this.#findRecipient(steps) !== undefined;
  }

  /** The same for the command that a call runs. Loading it compiles it, which records it here. */
  calleeTakesRest({ target }: Call): boolean {
    return this.takesRest(this.#index.loadCallee(target).path);
  }
}

// Which step gets the rest arguments, those after `--`, in a command that does not place them with {{args}}.
import { unexpectedArgument } from "../../command/argv/scanner.ts";
import type { Command, CommandDefinition } from "../../command/command.ts";
import type { CompiledStep } from "../steps/action.ts";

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
  /** The top of the file, from which called commands are found. */
  root: CommandDefinition | undefined;
  /** By full name, such as `db migrate`. */
  readonly #commands = new Map<string, CommandSteps>();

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
    return findCandidates(steps).find(({ action }) => !action?.call || this.takesRest(action.call.target));
  }

  /** Whether some step of a command, or of one that it calls, can take the arguments. */
  takesRest(path: readonly string[]): boolean {
    const { steps, placesRest } = this.#compileCommand(path);

    return placesRest || this.#findRecipient(steps) !== undefined;
  }

  #compileCommand(path: readonly string[]): CommandSteps {
    // Reading a definition compiles it, which records it here.
    let definition = this.root!;
    for (const name of path) definition = (definition.commands![name] as Command).definition;

    return this.#commands.get(path.join(" "))!;
  }
}

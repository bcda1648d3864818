import { didYouMean } from "../../core/suggest.ts";
import type { Problem, SourceLocation } from "../../files/source.ts";
import type { Field } from "../../options/spec.ts";
import { type CallAction, calledPath } from "./compile_steps.ts";

const MAX_CALL_DEPTH = 64;

/** A compiled command, as far as calls are concerned. */
export interface Callable {
  readonly path: readonly string[];
  /** Where its name is written. For the top of the file, where that begins. */
  readonly at: SourceLocation;
  readonly fields: readonly Field[];
  readonly calls: readonly CallAction[];
  /** It only holds other commands. */
  readonly isGroup: boolean;
}

/** The commands of a file by their full names, such as `db migrate`. */
type Callables = ReadonlyMap<string, Callable>;

function unknownValues(call: CallAction, callee: Callable): Problem[] {
  const known = callee.fields.map(({ name }) => name);

  return call.values.filter(({ name }) => !known.includes(name)).map(({ name, at }) => ({
    at,
    message: `the command "${callee.path.join(" ")}" has no option "${name}"`,
    hint: didYouMean(name, known),
  }));
}

/** Why a call cannot be made. `chain` is the commands that led to it. */
function refusalOf(target: string, chain: readonly string[], commands: Callables): Omit<Problem, "at"> | undefined {
  const callee = commands.get(target);
  if (!callee) {
    const hint = didYouMean(target, commands.keys()) ?? "Name it from the top, like db migrate.";
    return { message: `there is no command "${target}"`, hint };
  }

  if (chain.includes(target)) {
    return { message: `the calls make a cycle: ${[...chain.slice(chain.indexOf(target)), target].join(" -> ")}` };
  }
  if (callee.isGroup) return { message: `"${target}" has no steps`, hint: "Name one of its commands." };
  if (chain.length > MAX_CALL_DEPTH) return { message: `calls nest deeper than the limit of ${MAX_CALL_DEPTH}` };
}

/** The calls that cannot be made. */
export function callProblems(commands: Callables): Problem[] {
  const problems: Problem[] = [];
  const done = new Set<string>();

  function follow(name: string, callers: readonly string[]): void {
    if (done.has(name)) return;

    const chain = [...callers, name];
    for (const call of commands.get(name)!.calls) {
      const target = calledPath(call).join(" ");
      const refusal = refusalOf(target, chain, commands);
      if (refusal) problems.push({ at: call.path, ...refusal });
      else follow(target, chain);

      const callee = commands.get(target);
      if (callee) problems.push(...unknownValues(call, callee));
    }
    done.add(name);
  }

  for (const name of commands.keys()) follow(name, []);
  return problems;
}

/** The command that a call would name if names started from the included file that it is written in. */
function localNamesake(caller: Callable, call: CallAction, commands: Callables): Callable | undefined {
  const isInSameFile = (command?: Callable) => command?.at.source.path === call.path.source.path;
  const commandAt = (path: readonly string[]) => commands.get(path.join(" "));
  const target = calledPath(call);

  for (let depth = caller.path.length; depth > 0; depth--) {
    const mount = caller.path.slice(0, depth);
    if (isInSameFile(commandAt(mount))) continue;

    const namesake = commandAt([...mount, ...target]);
    // A command cannot mean to call itself.
    if (isInSameFile(namesake) && namesake !== caller) return namesake;
  }
}

/** The calls in an included file that run a command of the top, though the file has its own of that name. */
export function ambiguousCalls(commands: Callables): Problem[] {
  return [...commands.values()].flatMap((caller) =>
    caller.calls.flatMap((call) => {
      const target = calledPath(call).join(" ");
      const local = commands.has(target) ? localNamesake(caller, call, commands)?.path.join(" ") : undefined;
      if (local === undefined) return [];

      return {
        at: call.path,
        message: `this calls the top-level "${target}", not this file's "${local}"`,
        hint: `Calls are named from the top. Write "call: ${local}" for this file's, or rename one of the two.`,
      };
    })
  );
}

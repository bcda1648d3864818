// Calls in an included file that run a command of the top file, though the included file has one of that name too.
import type { Problem } from "../../files/source.ts";
import { type CommandIndex, type CommandInfo, fullName } from "../compile/command_index.ts";
import type { Call } from "../steps/action.ts";

/** The command that a call would name if names started from the included file that it is written in. */
function findLocalCommand(caller: CommandInfo, call: Call, commands: CommandIndex): CommandInfo | undefined {
  const isInSameFile = (command?: CommandInfo) => command?.at.source.path === call.path.source.path;

  // The file is mounted at some command above the caller that is itself declared elsewhere.
  for (let depth = caller.path.length; depth > 0; depth--) {
    const mountPath = caller.path.slice(0, depth);
    if (isInSameFile(commands.find(mountPath))) continue;

    // A command cannot mean to call itself.
    const local = commands.find([...mountPath, ...call.path.text.trim().split(/\s+/)]);
    if (isInSameFile(local) && local !== caller) return local;
  }

  return undefined;
}

function lintCall(caller: CommandInfo, call: Call, commands: CommandIndex): Problem | undefined {
  const callee = commands.find(call.target);
  if (!callee || call.path.text.startsWith("./")) return undefined;

  const local = findLocalCommand(caller, call, commands);
  if (!local || local === callee) return undefined;

  const localName = fullName(local.path);
  return {
    at: call.path,
    message: `this calls the top-level "${fullName(callee.path)}", not this file's "${localName}"`,
    hint: `Calls are named from the top. Write "${
      call.isDep ? "" : "call: "
    }${localName}" for this file's, or rename one of the two.`,
  };
}

export function findAmbiguousCalls(commands: CommandIndex): Problem[] {
  const warnings: Problem[] = [];
  for (const caller of commands.all()) {
    for (const call of caller.calls) {
      const warning = lintCall(caller, call, commands);
      if (warning) warnings.push(warning);
    }
  }

  return warnings;
}

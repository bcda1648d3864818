import { DefinitionError } from "../core/errors.ts";
import { phrase } from "../core/wording/phrase.ts";
import { mainModuleUrl } from "../platform/runtime.ts";
import type { Command, LazyCommand } from "./command.ts";
import type { CommandEntry, Program } from "./tree.ts";

/** Captures the last part of a URL, without its extension. */
const FILE_STEM = /([^/]*?)(\.\w+)?$/;

function mainModuleName(): string {
  return FILE_STEM.exec(mainModuleUrl())![1];
}

/**
 * Makes the program for a root command, with its `self` commands. A runner such as `belt` passes what it knows in
 * `overrides`, and its own commands for under `self` in `extraSelfCommands`.
 */
export function createProgram(
  root: Command,
  overrides: Partial<Program> = {},
  extraSelfCommands?: Record<string, CommandEntry>,
): Program {
  if (!root?.definition) throw new DefinitionError("That is not a command: wrap its settings in command({ ... })");

  const { definition } = root;
  const name = definition.name ?? overrides.name ?? mainModuleName();
  const tools: Record<string, LazyCommand> = { ...overrides.tools };
  const program: Program = { root, words: [name], stateName: name, ...overrides, name, tools };

  const hasSelfTool = definition.self !== false && !definition.commands?.self;
  if (hasSelfTool) {
    tools.self = {
      get description() {
        return phrase("commandSelf");
      },
      async load() {
        const { selfCommand } = await import("./self/mod.ts");

        return selfCommand(program, extraSelfCommands);
      },
    };
  }

  return program;
}

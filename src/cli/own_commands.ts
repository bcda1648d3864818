// The commands that `belt` adds to those of a toolbelt. Each is loaded only when it is used.
import type { CommandEntry, Program } from "../command/tree.ts";
import type { Host } from "../platform/host.ts";
import type { Runtime } from "../release/build/stage.ts";

/** The top-level commands for shell scripts. */
export const TOOLS: Program["tools"] = {
  ask: {
    description: "Ask a question, for shell scripts",
    async load() {
      const { askCommand } = await import("./ask/mod.ts");
      return askCommand();
    },
  },
  show: {
    description: "Show a message or progress, for shell scripts",
    async load() {
      const { showCommand } = await import("./show/mod.ts");
      return showCommand();
    },
  },
};

/** The `self` commands that work with no toolbelt, or with a broken one. `fileFlag` is the value of `-f`. */
export function selfCommands(
  host: Host,
  fileFlag: string | undefined,
  loadRuntime: () => Promise<Runtime>,
): Record<string, CommandEntry> {
  return {
    init: {
      description: "Write a first toolbelt file",
      async load() {
        const { initCommand } = await import("./init/mod.ts");
        return initCommand(host);
      },
    },
    check: {
      description: "Report every error in the file, without running anything",
      async load() {
        const { checkCommand } = await import("./self/check.ts");
        return checkCommand(fileFlag);
      },
    },
    schema: {
      description: "Print the JSON Schema of the file, for editors",
      async load() {
        const { schemaCommand } = await import("./self/schema.ts");
        return schemaCommand();
      },
    },
    build: {
      description: "Make an executable of a toolbelt or a program",
      async load() {
        const { buildCommand } = await import("./self/build.ts");
        return buildCommand(fileFlag, await loadRuntime());
      },
    },
  };
}

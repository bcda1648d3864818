// The commander_* tests try what "From commander" in docs/migrating.md says to write.
import assert from "node:assert/strict";
import { command, type CommandDefinition, type Options } from "../../mod.ts";
import { play } from "../../src/testing/mod.ts";

type Line = string | string[];
type Variables = Record<string, string>;

/** Gives its values, with the command's path and the passed arguments where there are any. */
export const echo: CommandDefinition["run"] = (values, { path, rest }) => {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);

  return { ...Object.fromEntries(given), ...path.length && { path: path.join(" ") }, ...rest.length && { rest } };
};

/** A subcommand that echoes. */
export const leaf = (definition: CommandDefinition = {}) => command({ run: echo, ...definition });

/** A program named `brew`, run with nobody to ask. A line given as text is split at spaces. */
export function program(definition: CommandDefinition) {
  const root = command({ name: "brew", ...definition });

  function start(line: Line, env: Variables = {}) {
    const args = typeof line === "string" ? line.split(" ").filter(Boolean) : line;

    return play(root, { args, env, terminal: false });
  }

  return {
    start,
    async gives(line: Line, expected: unknown, env?: Variables) {
      const { value, stderr } = await start(line, env);
      assert.deepEqual({ line, value, stderr }, { line, value: expected, stderr: "" });
    },
    async refuses(line: Line, message: RegExp, env?: Variables) {
      const { status, stderr } = await start(line, env);
      assert.match(stderr, message);
      assert.equal(status, 2);
    },
    async prints(line: Line) {
      const { status, stdout, stderr } = await start(line);
      assert.deepEqual({ line, status, stderr }, { line, status: 0, stderr: "" });

      return stdout;
    },
    async isMisdeclared(message: RegExp) {
      const { status, stderr } = await start("");
      assert.match(stderr, message);
      assert.equal(status, 1);
    },
  };
}

/** A program with no subcommands that echoes. */
export const withOptions = (options: Options, definition: CommandDefinition = {}) =>
  program({ options, run: echo, ...definition });

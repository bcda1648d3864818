import { folder } from "../support/folder.ts";
import { BELT, exec, type ExecOptions } from "../support/process.ts";
import { PROJECT, RUNTIME_PATH } from "../support/runtime.ts";

/** A folder outside the checkout with some files, the installed package, and the runtime under test on its path. */
export function project(files: Record<string, string>) {
  const here = folder({ "package.json": '{ "type": "module" }', ...files });
  Deno.symlinkSync(`${PROJECT}/node_modules`, `${here.path}/node_modules`);

  const run = (line: string[], options: ExecOptions = {}) =>
    exec(line, { cwd: here.path, ...options, env: { HOME: here.path, NO_COLOR: "1", ...options.env } });

  return {
    ...here,
    run,
    script: (...args: string[]) => run([RUNTIME_PATH, ...args]),
    belt: (...args: string[]) => run([...BELT, ...args]),
  };
}

import { belt } from "../../src/cli/belt.ts";
import { dirname } from "../../src/files/paths.ts";
import { play, type StartOptions } from "../../src/testing/mod.ts";

/** A temporary folder with some files in it. Use it with `using`. */
export function folder(files: Record<string, string | Uint8Array> = {}) {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "belt-test-" }));
  const write = (name: string, content: string | Uint8Array) => {
    Deno.mkdirSync(dirname(`${path}/${name}`), { recursive: true });
    Deno.writeFileSync(`${path}/${name}`, typeof content === "string" ? new TextEncoder().encode(content) : content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    path,
    write,
    read: (name: string) => Deno.readTextFileSync(`${path}/${name}`),
    has(name: string) {
      try {
        return Boolean(Deno.lstatSync(`${path}/${name}`));
      } catch {
        return false;
      }
    },
    /** Runs `belt` here, in this process, with the folder's `home` as HOME. Nobody is there unless it has keys or answers. */
    belt: (args: string[], options: StartOptions & { keys?: string } = {}) =>
      play(() => belt(), {
        cwd: path,
        terminal: options.keys !== undefined,
        ...options,
        args,
        env: { HOME: `${path}/home`, ...options.env },
      }),
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

// The source of the first release, from the checkout's history.
import { run } from "../platforms/setup.ts";
import { ROOT } from "./process.ts";

export const FIRST_RELEASE = "90a40ed";

/** Gives the reason why it cannot be had, if there is one. */
export function lacksFirstRelease(): Promise<string | false> {
  return run(["git", "cat-file", "-e", `${FIRST_RELEASE}^{commit}`], { cwd: ROOT }).then(
    () => false as const,
    () => `this clone lacks commit ${FIRST_RELEASE}; if it is shallow, run git fetch --unshallow`,
  );
}

export async function unpackFirstRelease(folder: string): Promise<void> {
  const archive = `${folder}/source.tar`;
  Deno.mkdirSync(folder, { recursive: true });

  await run(["git", "archive", `--output=${archive}`, FIRST_RELEASE], { cwd: ROOT });
  await run(["tar", "-xf", archive], { cwd: folder });
}

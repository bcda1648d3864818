// Installs what a suite needs. Only Debian's packages and the npm registry are used.
import { existsSync } from "node:fs";
import { homedir } from "node:os";

/** Downloads and built tools are kept here between runs. It is outside the checkout, and safe to delete. */
export const CACHE = `${Deno.env.get("XDG_CACHE_HOME") ?? `${homedir()}/.cache`}/toolbelt-platform-tests`;

const APT_OPTIONS = ["-qq", "-o", "DPkg::Lock::Timeout=300"];

/** Runs a step of the set-up with this machine's own environment, and gives its stdout. It throws if that fails. */
export async function run([program, ...args]: string[], options: Deno.CommandOptions = {}): Promise<string> {
  const { success, stdout, stderr } = await new Deno.Command(program, { args, stdin: "null", ...options }).output();
  const decoder = new TextDecoder();
  if (!success) throw new Error(`${[program, ...args].join(" ")} failed:\n${decoder.decode(stderr)}`);

  return decoder.decode(stdout);
}

function succeeds(command: string[]): Promise<boolean> {
  return run(command).then(() => true, () => false);
}

async function isInstalled(name: string): Promise<boolean> {
  const status = await run(["dpkg-query", "-W", "-f", "${db:Status-Status}", name]).catch(() => "");
  return status === "installed";
}

async function tryToInstall(packages: string[]): Promise<string | false> {
  const { os, arch } = Deno.build;
  if (os !== "linux" || arch !== "x86_64") return `it needs Linux on x64, and this is ${os} on ${arch}`;
  if (!await succeeds(["apt-get", "--version"])) return `it needs apt-get, for ${packages.join(", ")}`;

  const installed = await Promise.all(packages.map(isInstalled));
  const missing = packages.filter((_, index) => !installed[index]);
  if (missing.length === 0) return false;

  const asRoot = Deno.uid() === 0 ? [] : ["sudo", "-n"];
  if (!await succeeds([...asRoot, "true"])) return `it needs root for: apt-get install ${missing.join(" ")}`;

  console.log(`Installing ${missing.join(", ")}`);
  const apt = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", ...APT_OPTIONS];
  await run([...apt, "update"]);
  await run([...apt, "install", "-y", "--no-install-recommends", ...missing]);

  return false;
}

/**
 * Installs those of some Debian packages that are missing. Where this machine cannot have them, it gives the reason to
 * skip, for `test` in `support/skip.ts`. CI may skip nothing, so there it throws.
 */
export async function installPackages(packages: string[]): Promise<string | false> {
  const reason = await tryToInstall(packages);
  if (reason && Deno.env.get("CI")) throw new Error(`The suite cannot run: ${reason}`);

  return reason;
}

/** A folder of the cache, which `fill` fills the first time. One that was left half filled is made afresh. */
export async function cachedFolder(name: string, fill: (path: string) => Promise<unknown>): Promise<string> {
  const path = `${CACHE}/${name}`;
  const marker = `${path}.ready`;
  if (existsSync(path) && existsSync(marker)) return path;

  await run(["rm", "-rf", path, marker]);
  Deno.mkdirSync(path, { recursive: true });
  await fill(path);
  Deno.writeTextFileSync(marker, "");

  return path;
}

/** The folder of an npm package, whichever platform it is for. */
export function npmPackage(name: string, version: string): Promise<string> {
  return cachedFolder(`${name.replace("/", "+")}@${version}`, async (cwd) => {
    const archive = (await run(["npm", "pack", "--silent", `${name}@${version}`], { cwd })).trim();

    await run(["tar", "-xzf", archive, "--strip-components=1"], { cwd });
    Deno.removeSync(`${cwd}/${archive}`);
  });
}

// Gets the official Deno for a target from npm. The building Deno is the npm client: it reads the user's registry,
// token, proxy and CA settings, checks the package against its integrity hash, and caches it.
import { FailedError } from "../../../core/errors.ts";
import { pathKind } from "../../../files/path_kind.ts";
import { ancestors, resolvePath } from "../../../files/paths.ts";
import type { Host } from "../../../platform/host.ts";
import { type ArchiveItem, textItem } from "../../archive.ts";
import { certificateStores } from "../../certificates.ts";
import type { OfflineTarget } from "../../targets.ts";
import type { Builder } from "../deno.ts";
import { createTempFolder, type TempFolder } from "../temp_folder.ts";
import { findPortabilityProblem } from "./binary.ts";

const PROJECT_FILES = ["package.json", "deno.json", "deno.jsonc"];
const REGISTRY_HINT = "Check the network, and the registry and token in .npmrc.";
const MIRROR_HINT = "Nothing was built. Tell whoever runs the registry.";

/** What is used of `deno info --json`. */
interface PackageInfo {
  readonly npmPackages?: Readonly<Record<string, { readonly localPath?: string }>>;
}

/** What is used of a `deno.lock`. */
interface LockFile {
  readonly npm?: Readonly<Record<string, { readonly integrity?: string }>>;
}

/** The `.npmrc` of the working folder or of a project round it. One in a folder such as /tmp may be anyone's. */
function findProjectNpmrc(host: Host): string | undefined {
  const start = resolvePath(host.cwd());
  const has = (folder: string, name: string) => pathKind(host, resolvePath(folder, name)) === "file";

  for (const folder of ancestors(start)) {
    const isProject = folder === start || PROJECT_FILES.some((name) => has(folder, name));
    if (isProject && has(folder, ".npmrc")) return resolvePath(folder, ".npmrc");
  }

  return undefined;
}

/** A project with the user's npm settings and nothing else of theirs, so their own lock file stays as it is. */
function createEmptyProject(host: Host): TempFolder {
  const items = new Map<string, ArchiveItem>([["deno.json", textItem("{}")]]);

  const npmrc = findProjectNpmrc(host);
  if (npmrc) items.set(".npmrc", { bytes: Deno.readFileSync(npmrc) });

  return createTempFolder(items);
}

function clientVariables(host: Host): Record<string, string> {
  // npm reads this name in either case, and gives it to its scripts in lower case, which Deno does not read.
  const registry = host.env("NPM_CONFIG_REGISTRY") || host.env("npm_config_registry");
  const stores = certificateStores(host);

  return registry ? { ...stores, NPM_CONFIG_REGISTRY: registry } : stores;
}

/** Installs a package in Deno's cache, and returns its folder there. `id` is its name and version. */
async function installPackage(host: Host, builder: Builder, id: string, failure: string): Promise<string> {
  using project = createEmptyProject(host);

  const args = ["--quiet", "--config=deno.json", `npm:${id}/package.json`];
  const options = { cwd: project.path, env: clientVariables(host), failure, hint: () => REGISTRY_HINT };

  // `deno info` would install it too, but says nothing when the download fails or has the wrong hash.
  await builder.run(["cache", ...args], options);
  const info: PackageInfo = JSON.parse(await builder.run(["info", "--json", ...args], options));

  const folder = info.npmPackages?.[id]?.localPath;
  if (folder === undefined) {
    throw new FailedError(`${failure}: Deno does not say where it put it`, { hint: "Build with a newer Deno." });
  }

  // Deno installs a package unchecked if the registry gives no hash for it.
  const lock: LockFile = JSON.parse(await Deno.readTextFile(`${project.path}/deno.lock`));
  if (!lock.npm?.[id]?.integrity) {
    throw new FailedError(`${failure}: the registry gives no integrity hash for it`, { hint: MIRROR_HINT });
  }

  return folder;
}

/** The official binary of the Deno version that is running. */
export async function fetchOfficialDeno(host: Host, builder: Builder, target: OfflineTarget): Promise<Uint8Array> {
  // A canary build has its commit after a plus sign.
  const [version] = Deno.version.deno.split("+");
  const id = `${target.denoPackage}@${version}`;
  const failure = `Cannot get ${id} from npm`;

  const path = `${await installPackage(host, builder, id, failure)}/deno`;
  if (pathKind(host, path) !== "file") throw new FailedError(`${failure}: it holds no deno`, { hint: MIRROR_HINT });

  const binary = await Deno.readFile(path);
  const problem = findPortabilityProblem(binary, target);
  if (problem !== undefined) throw new FailedError(`${failure}: its deno ${problem}`, { hint: MIRROR_HINT });

  return binary;
}

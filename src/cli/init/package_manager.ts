import type { Node } from "../../files/formats/document.ts";
import { pathKind } from "../../files/path_kind.ts";
import { ancestors } from "../../files/paths.ts";
import { getChild, getText } from "./nodes.ts";
import type { Project } from "./project.ts";

/** npm is last, since its lock file is the one that gets left behind by mistake. */
const FILES_BY_MANAGER = new Map([
  ["pnpm", ["pnpm-lock.yaml", "pnpm-workspace.yaml"]],
  ["yarn", ["yarn.lock", ".yarnrc.yml"]],
  ["bun", ["bun.lock", "bun.lockb"]],
  ["npm", ["package-lock.json", "npm-shrinkwrap.json"]],
]);

/** The package manager of the working folder, or else of the workspace that it lies in. */
export async function detectPackageManager(project: Project): Promise<string> {
  const workingFolder = project.resolve();

  for (const folder of ancestors(workingFolder)) {
    const manifestPath = project.resolve(folder, "package.json");
    const manifest = project.hasFile(manifestPath) ? await project.readMap(manifestPath) : undefined;

    if (folder === workingFolder || isWorkspaceRoot(project, folder, manifest)) {
      const manager = findDeclared(project, manifest) ?? findByFiles(project, folder);
      if (manager) return manager;
    }

    const isRepositoryRoot = pathKind(project.host, project.resolve(folder, ".git")) !== "missing";
    if (isRepositoryRoot) break;
  }

  return "npm";
}

function isWorkspaceRoot(project: Project, folder: string, manifest: Node | undefined): boolean {
  if (getChild(manifest, "workspaces")) return true;

  return project.hasFile(project.resolve(folder, "pnpm-workspace.yaml"));
}

function findDeclared(project: Project, manifest: Node | undefined): string | undefined {
  const declared = getChild(manifest, "packageManager") ?? getChild(manifest, "devEngines", "packageManager", "name");
  if (declared?.kind !== "scalar") return undefined;

  const name = getText(declared)?.split("@")[0];
  if (!name || FILES_BY_MANAGER.has(name)) return name;

  project.warnAt(declared, `"${name}" is none of ${[...FILES_BY_MANAGER.keys()].join(", ")}, so it is not used`);
  return undefined;
}

function findByFiles(project: Project, folder: string): string | undefined {
  for (const [manager, files] of FILES_BY_MANAGER) {
    if (files.some((file) => project.hasFile(project.resolve(folder, file)))) return manager;
  }

  return undefined;
}

// The npm packages that the source imports: where the bundler finds them, and their licences.
import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { FailedError } from "../../src/core/errors.ts";
import { createTempFolder, type TempFolder } from "../../src/release/build/temp_folder.ts";
import { EXPORTS, ROOT, runDeno } from "./project.ts";

/** What is used of a package in `deno info --json`. */
interface CachedPackage {
  readonly name: string;
  readonly localPath: string;
}

const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^licen[sc]e/i;
const COPYRIGHT_LINE = /Copyright \(c\) .*/g;

/** Makes a folder with a `node_modules` of links into Deno's cache, at the versions of the lock file. */
export async function linkDependencies(): Promise<TempFolder> {
  const failure = "Cannot install the npm packages";
  await runDeno(["install", "--quiet", "--entrypoint", ...Object.values(EXPORTS)], failure);

  const info = JSON.parse(await runDeno(["info", "--json", "mod.ts"], failure));
  const packages = Object.values<CachedPackage>(info.npmPackages);

  const folder = createTempFolder();
  for (const { name, localPath } of packages) {
    // Leaving out a package that has two versions makes the build fail, if it is needed, rather than guess.
    if (packages.some((other) => other.name === name && other.localPath !== localPath)) continue;

    const link = `${folder.path}/node_modules/${name}`;
    Deno.mkdirSync(dirname(link), { recursive: true });
    Deno.symlinkSync(localPath, link, { type: "junction" });
  }

  return folder;
}

/** For an MIT package that ships no licence file: the copyright lines of its code, and the terms, which are ours too. */
function composeMitLicence(folder: string): string {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => /\.[cm]?js$/.test(path));
  const copyrights = paths.flatMap((path) => Deno.readTextFileSync(`${folder}/${path}`).match(COPYRIGHT_LINE) ?? []);
  if (copyrights.length === 0) throw new FailedError(`${folder} names no copyright holder`);

  const ownLicence = Deno.readTextFileSync(`${ROOT}/LICENSE`);
  const terms = ownLicence.slice(ownLicence.indexOf("Permission is hereby granted"));

  return `${[...new Set(copyrights)].join("\n")}\n\n${terms}`;
}

function readNotice(folder: string): string {
  const { name, version, license } = JSON.parse(Deno.readTextFileSync(`${folder}/package.json`));

  const file = readdirSync(folder).find((entry) => LICENCE_FILE.test(entry));
  if (!file && license !== "MIT") throw new FailedError(`The package ${name} has no licence file`);

  const text = file ? Deno.readTextFileSync(`${folder}/${file}`) : composeMitLicence(folder);
  return `${name} ${version} (${license})\n\n${text.trim()}\n`;
}

/** The licence of every package that one of these modules is from. */
export function collectNotices(modulePaths: readonly string[]): string {
  const folders = modulePaths.flatMap((path) => PACKAGE_FOLDER.exec(path.replaceAll("\\", "/")) ?? []);
  const notices = [...new Set(folders)].sort().map(readNotice);

  return ["This build holds the following packages.\n", ...notices].join(`\n${"-".repeat(79)}\n\n`);
}

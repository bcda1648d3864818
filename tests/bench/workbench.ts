import { dirname } from "node:path";
import { DENO, ROOT } from "../support/process.ts";

const PEERS = ["commander", "@clack/prompts", "@inquirer/prompts", "rust-just", "wireit"];

function succeeds(program: string, args: string[], cwd?: string): boolean {
  try {
    return new Deno.Command(program, { args, cwd }).outputSync().success;
  } catch {
    return false; // It is not installed.
  }
}

export function toolbeltOf(commands: number): string {
  const command = (index: number) =>
    `  task${index}:
    description: Does task number ${index} for one country
    options:
      country: { type: select, choices: [de, fr, uk], short: c, required: true }
      port: { type: integer, default: 8080 }
    steps:
      - title: Start ${index}
        run: docker compose -p {{country}} up -d --port "{{port}}"
`;
  return `name: big\ncommands:\n  hello:\n    run: echo hello\n${
    Array.from({ length: commands - 1 }, (_, index) => command(index)).join("")
  }`;
}

export function justfileOf(commands: number): string {
  const recipe = (index: number) =>
    `# Does task number ${index} for one country\ntask${index} country port="8080":\n  docker compose -p {{country}} up -d --port "{{port}}"\n`;
  return `hello:\n  @echo hello\n${Array.from({ length: commands - 1 }, (_, index) => recipe(index)).join("")}`;
}

export type Workbench = ReturnType<typeof setUpWorkbench>;

/** A folder outside the package with the programs to measure, and whichever peers can be had. */
export function setUpWorkbench() {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "belt-bench-" }));
  const write = (name: string, text: string) => {
    Deno.mkdirSync(dirname(`${path}/${name}`), { recursive: true });
    Deno.writeTextFileSync(`${path}/${name}`, text);
    return `${path}/${name}`;
  };
  // Deno would take a node_modules beside its scripts for theirs.
  Deno.mkdirSync(`${path}/node`);
  for (const { name } of Deno.readDirSync(`${ROOT}/tests/bench/programs`)) {
    Deno.copyFileSync(
      `${ROOT}/tests/bench/programs/${name}`,
      `${path}/${/^(clack|inquirer)/.test(name) ? "node/" : ""}${name}`,
    );
  }
  write("empty.ts", "");
  write("node/package.json", "{}");
  const hasPeers = succeeds("npm", ["install", ...PEERS], `${path}/node`);
  const installed = hasPeers ? JSON.parse(Deno.readTextFileSync(`${path}/node/package.json`)).dependencies : {};
  const justPackage = hasPeers &&
    [...Deno.readDirSync(`${path}/node/node_modules`)].find(({ name }) => name.startsWith("rust-just-"));

  const { imports } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
  const config = { imports: { ...imports, "@toolbelt/belt": `${ROOT}/mod.ts` } };
  write("deno.json", JSON.stringify(config));
  // The measured runs have a bare environment, which may have no way to npm: they would time Deno's retries.
  if (!succeeds(DENO, ["install", "--entrypoint", "toolbelt.mjs"], path)) {
    throw new Error("The library's packages could not be installed for the benchmark");
  }
  Deno.mkdirSync(`${path}/packed`);
  Deno.copyFileSync(`${path}/toolbelt.mjs`, `${path}/packed/toolbelt.mjs`);
  write("packed/package.json", "{}");
  write("packed/deno.json", "{}");
  const isPacked = succeeds(DENO, ["task", "pack", "--output", `${path}/packed/belt.tgz`], ROOT) &&
    succeeds("npm", ["install", "./belt.tgz"], `${path}/packed`);
  const cliffyMap = Deno.env.get("CLIFFY_IMPORT_MAP");
  return {
    path,
    write,
    versions: Object.entries(installed).map(([name, version]) => `${name} ${version}`).join(", "),
    floor: [DENO, "run", "-A", "empty.ts"],
    library: [DENO, "run", "-A", "toolbelt.mjs"],
    packedLibrary: isPacked ? [DENO, "run", "-A", "packed/toolbelt.mjs"] : undefined,
    belt: [DENO, "run", "-A", `${ROOT}/cli.ts`],
    clack: hasPeers ? ["node", "node/clack.mjs"] : undefined,
    inquirer: hasPeers ? ["node", "node/inquirer.mjs"] : undefined,
    // The native binary, not its npm launcher.
    just: justPackage ? [`${path}/node/node_modules/${justPackage.name}/bin/just`] : undefined,
    wireit: hasPeers ? ["node", `${path}/node/node_modules/wireit/bin/wireit.js`] : undefined,
    make: succeeds("make", ["--version"]) ? ["make", "--no-builtin-rules"] : undefined,
    fzf: succeeds("fzf", ["--version"]) ? ["sh", "-c", 'exec fzf --prompt "Pick one: " < "$1"'] : undefined,
    cliffy: cliffyMap ? [DENO, "run", "-A", "--no-config", "--import-map", cliffyMap, "cliffy.mjs"] : undefined,
    /** Builds the offline executable. */
    executable: () =>
      succeeds(DENO, ["task", "compile", "--offline", "-o", `${path}/belt`], ROOT) ? [`${path}/belt`] : undefined,
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

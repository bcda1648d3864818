// A user's project outside the checkout: the packed build installed by npm, and the fixtures as JavaScript.
import { rolldown } from "rolldown";
import { run } from "../platforms/setup.ts";
import { DENO, ROOT } from "../support/process.ts";

const FIXTURES = "tests/e2e/fixtures";
const EXAMPLES = ["examples/greet.ts", "examples/setup.ts"];

/** Makes the tarball that is published, and gives its path. */
export async function pack(folder: string): Promise<string> {
  const tarball = `${folder}/belt.tgz`;
  await run([DENO, "task", "--quiet", "pack", "--output", tarball], { cwd: ROOT });

  return tarball;
}

/** Node 20 reads no TypeScript, and has no `import.meta.main`, by which the examples start. */
async function writeScript(script: string, project: string): Promise<void> {
  await using bundle = await rolldown({
    input: `${ROOT}/${script}`,
    platform: "node",
    external: [/^@toolbelt\//],
    transform: { target: "node20", define: { "import.meta.main": "true" } },
  });

  await bundle.write({ file: `${project}/${script.replace(/\.ts$/, ".js")}` });
}

export async function createProject(project: string, tarball: string): Promise<void> {
  Deno.mkdirSync(project);
  Deno.writeTextFileSync(`${project}/package.json`, JSON.stringify({ private: true, type: "module" }));
  await run(["npm", "install", "--offline", "--no-audit", "--no-fund", tarball], { cwd: project });

  const fixtures = [...Deno.readDirSync(`${ROOT}/${FIXTURES}`)].map(({ name }) => `${FIXTURES}/${name}`);
  await Promise.all([...fixtures, ...EXAMPLES].map((script) => writeScript(script, project)));
}

// What depends on paths, folders and file events.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { userInfo } from "node:os";
import { assertHas } from "../../toolbelt/support.ts";
import { testOnBoth, windowsFolder, windowsTest } from "./support.ts";
import { toWindowsPath, wine } from "./wine.ts";

const say = (text: string) => ["tool", "say", text];

function userFolder(name: "Local" | "Roaming"): string {
  return `${wine.prefix}/drive_c/users/${userInfo().username}/AppData/${name}`;
}

testOnBoth("deps run once, and parallel output is prefixed", async (runtime) => {
  using here = windowsFolder(runtime, {
    commands: {
      generate: { run: say("generated") },
      lint: { deps: ["generate"], run: say("linted") },
      test: { deps: ["generate"], run: ["tool", "exit", "3"] },
      ci: { deps: ["generate", { parallel: ["lint", "test"], keepGoing: true, log: "prefixed" }] },
    },
  });

  const { status, stdout } = await here.belt(["ci"]);
  assert.deepEqual({ status, stdout }, { status: 3, stdout: "generated\nlint | linted\n" });
});

testOnBoth("a command is skipped until one of its sources changes", async (runtime) => {
  const build = {
    sources: ["src/**/*.txt", "!src/skip/**", "{{extra}}"],
    outputs: ["out"],
    options: { extra: { type: "path", default: "conf\\app.ini" } },
    steps: [{ run: ["tool", "note", "built"] }, { write: { path: "out\\done.txt", content: "x" } }],
  };
  const files = { "src/a/b.txt": "1", "src/skip/c.txt": "1", "conf/app.ini": "1" };
  using here = windowsFolder(runtime, { commands: { build } }, files);

  async function buildsAfterChange(file?: string): Promise<number> {
    if (file) here.write(file, "changed");
    const { status, stderr } = await here.belt(["build"]);
    assert.equal(status, 0, stderr);
    assert.doesNotMatch(stderr, /warning/);

    return here.events().length;
  }

  assert.equal(await buildsAfterChange(), 1);
  assert.equal(await buildsAfterChange("src/skip/c.txt"), 1);
  assert.equal(await buildsAfterChange("src/a/b.txt"), 2);
  assert.equal(await buildsAfterChange("conf/app.ini"), 3);
  assert.ok(existsSync(`${userFolder("Local")}/toolbelt/runs`));
});

testOnBoth("watch restarts a step when a file comes", async (runtime) => {
  using here = windowsFolder(runtime, { run: ["tool", "nap"], watch: ["src/**/*.md"] }, { "src/a/old.md": "" });
  await using terminal = here.beltOnConsole([]);

  await terminal.waitForEvent("ready");
  here.write("src/a/new.md", "text");
  await terminal.waitForEvent("ready", 2);
  terminal.write("\x03");

  assert.equal(await terminal.status(), 130);
});

windowsTest(
  "variables, captures, dotenv files, includes and projects work with Windows paths and line ends",
  async () => {
    using here = windowsFolder("Deno", {
      include: ["parts\\more.yaml"],
      vars: {
        exe: { if: { platform: "windows" }, then: "app.exe", else: "app" },
        version: { file: "meta\\package.json", key: "version" },
        user: { run: ["cmd", "/c", "echo Ada"] },
      },
      commands: {
        web: { project: "apps\\web" },
        report: {
          deps: ["more", "web where"],
          steps: [
            { run: say("captured"), capture: "said" },
            { print: "{{vars.exe}} {{vars.version}} [{{vars.user}}] [{{said}}] [{{env.FROM_FILE}}] {{belt.platform}}" },
          ],
        },
      },
    }, {
      ".env": "FROM_FILE=yes\r\n",
      "meta/package.json": '{ "version": "2.10.0" }',
      "parts/more.yaml": "commands:\r\n  more:\r\n    steps: [print: included]\r\n",
      "apps/web/toolbelt.yaml": "commands:\n  where: { shell: cmd, run: cd }\n",
    });

    const { stdout, stderr } = await here.belt(["report"]);

    const web = toWindowsPath(`${here.path}/apps/web`);
    assert.equal(stdout, `included\n${web}\napp.exe 2.10.0 [Ada] [captured] [yes] windows\n`, stderr);
  },
);

windowsTest("the user's config file is under APPDATA", async () => {
  const name = `shop-${crypto.randomUUID()}`;
  const configFolder = `${userFolder("Roaming")}/${name}`;
  const commands = { report: { steps: [{ print: "{{region}}" }] } };
  using here = windowsFolder("Deno", { name, options: { region: { default: "none" } }, commands });

  try {
    const set = await here.belt(["self", "config", "set", "region", "north"]);
    assert.equal(set.status, 0, set.stderr);

    assertHas(Deno.readTextFileSync(`${configFolder}/config.yaml`), "region: north");
    assert.equal((await here.belt(["report"])).stdout, "north\n");
  } finally {
    if (existsSync(configFolder)) Deno.removeSync(configFolder, { recursive: true });
  }
});

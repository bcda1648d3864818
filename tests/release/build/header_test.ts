// The shell script at the front of an offline executable, with a small script in the place of Deno.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { createArchive, textItem } from "../../../src/release/archive.ts";
import { createHeader } from "../../../src/release/build/offline_header.ts";
import { IMPORT_MAP } from "../../../src/release/build/stage.ts";
import { OFFLINE_TARGETS, type OfflineTarget } from "../../../src/release/targets.ts";
import { folder } from "../../support/folder.ts";
import { DENO, exec } from "../../support/process.ts";
import { lacks, test } from "../../support/skip.ts";

const [LINUX, LINUX_ARM, MAC, MAC_ARM] = OFFLINE_TARGETS;
const OWN = OFFLINE_TARGETS.find(({ name }) => name === Deno.build.target)!;

/** Field 11 counts the page faults of the children that this process has waited for, also before an `exec`. */
const WORKING_DENO = `#!/bin/sh
[ -z "$COUNT_CHILDREN" ] || { read -r stat </proc/$$/stat; set -- $stat; echo "\${11}"; exit; }
exec '${DENO}' "$@"`;
const BROKEN_DENO = "#!/bin/sh\necho 'cannot be loaded' >&2; exit 126";

async function executable(target: OfflineTarget, deno = WORKING_DENO) {
  const program = textItem("console.log(JSON.stringify(Deno.args))");
  const items = new Map([["main.mjs", program], [IMPORT_MAP, textItem("{}")]]);
  const archive = await createArchive(items);
  const payload = {
    target,
    program: { name: archive.name, bytes: gzipSync(archive.bytes) },
    deno: { name: "0", bytes: gzipSync(deno) },
  };

  const header = createHeader({ name: "tool", items, entry: "main.mjs", launches: true }, payload);
  const place = folder({ "my tool": Buffer.concat([header, payload.program.bytes, payload.deno.bytes]) });
  const options = (env = {}) => ({ cwd: place.path, env: { HOME: `${place.path}/my home`, ...env } });

  return {
    ...place,
    run: (shell: string[], args: string[], env?: object) => exec([...shell, "my tool", ...args], options(env)),
    /** Runs it where `uname -sm` prints `platform`. */
    runOn(platform: string) {
      const script = `uname() { echo ${platform}; }; eval "$(head -c ${header.length} "$0")"`;
      return exec(["sh", "-c", script, "my tool"], options());
    },
  };
}

// The sh of macOS is bash, unless its user has chosen dash or zsh.
for (const shell of [["sh"], ["bash", "--posix"], ["zsh", "--emulate", "sh"]]) {
  const missing = await lacks(shell[0]);

  test(`the header unpacks and passes its arguments on, in ${shell[0]}`, missing, async () => {
    using tool = await executable(OWN);
    const args = ["", "a b", "$HOME", "*"];

    for (const run of ["first", "warm"]) {
      assert.deepEqual(
        await tool.run(shell, args),
        { status: 0, stdout: `${JSON.stringify(args)}\n`, stderr: "" },
        run,
      );
    }
    assert.ok(tool.has("my home/.cache/toolbelt-1/deno-0"));
  });

  test(
    `a warm start forks nothing, in ${shell[0]}`,
    missing || (OWN.system !== "Linux" && "it needs /proc"),
    async () => {
      using tool = await executable(OWN);
      const hasForked = async (env = {}) =>
        (await tool.run(shell, [], { COUNT_CHILDREN: "1", ...env })).stdout !== "0\n";

      await tool.run(shell, []);
      assert.equal(await hasForked(), false);

      // As a cache from which no program may run is left.
      tool.write("noexec/toolbelt-1/moved", `${tool.path}/my home/.cache/toolbelt-1\n`);
      assert.equal(await hasForked({ XDG_CACHE_HOME: `${tool.path}/noexec` }), false);
      assert.equal(await hasForked({ XDG_CACHE_HOME: `${tool.path}/cold` }), true);
    },
  );
}

Deno.test("each header runs where uname names its platform, or where its Deno is emulated", async () => {
  const cases: [OfflineTarget, string][] = [[LINUX_ARM, "Linux aarch64"], [MAC_ARM, "Darwin arm64"], [
    MAC,
    "Darwin arm64",
  ]];

  for (const [target, platform] of cases) {
    using tool = await executable(target);
    assert.deepEqual(await tool.runOn(platform), { status: 0, stdout: "[]\n", stderr: "" });
  }
});

Deno.test("on a machine that cannot run it, it says why and keeps nothing", async () => {
  const cases: [OfflineTarget, string, RegExp][] = [
    [
      MAC_ARM,
      "Linux aarch64",
      /^error: my tool is built for macOS on arm64, and this machine is Linux aarch64\nGet the/,
    ],
    [LINUX, "Darwin x86_64", /^error: my tool is built for Linux on x64, and this machine is Darwin x86_64\n/],
    [LINUX, "MINGW64_NT-10.0 x86_64", /built for Linux on x64, and this machine is MINGW64/],
    [LINUX_ARM, "Linux x86_64", /^error: my tool is built for Linux on arm64, and this machine is Linux x86_64\n/],
    [MAC_ARM, "Darwin x86_64", /^error: my tool is built for macOS on arm64, and this machine is Darwin x86_64\n/],
    [LINUX, "Linux x86_64", /^error: Cannot start my tool: cannot be loaded\nIt needs glibc 2.27/],
    [MAC_ARM, "Darwin arm64", /^error: Cannot start my tool: cannot be loaded\nIt needs a version of macOS/],
  ];

  for (const [target, platform, message] of cases) {
    using tool = await executable(target, BROKEN_DENO);
    const { status, stderr } = await tool.runOn(platform);

    assert.equal(status, 1);
    assert.match(stderr, message);
    assert.ok(!tool.has("my home/.cache/toolbelt-1/deno-0"));
  }
});

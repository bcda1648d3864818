import assert from "node:assert/strict";
import { assertHas, outputOf, project, runFile } from "../support.ts";

const HOSTILE = `it's "$(touch ran)"`;

Deno.test("a script runs in the interpreter that its shebang names", async () => {
  const scripts = {
    "#!/usr/bin/env python3\nprint(6 * 7)": "42\n",
    "#! /usr/bin/env -S python3 -O\nprint(__debug__)": "False\n",
    "#!/usr/bin/env -S A='b c' python3\nimport os\nprint(os.environ['A'])": "b c\n",
    "#!/usr/bin/awk -f\nBEGIN { print 1 + 1 }": "2\n",
    [`#!/usr/bin/env -S "${Deno.execPath()}" run --quiet --ext=js\nconsole.log(typeof Deno)`]: "object\n",
    "#!/usr/bin/env bash\nwords=(a b)\necho ${words[1]}": "b\n",
    "#!/bin/sh -\necho a": "a\n",
    "echo a\n#!/usr/bin/env python3\necho b": "a\nb\n",
  };

  for (const [run, expected] of Object.entries(scripts)) assert.equal(await outputOf({ run }), expected, run);
});

Deno.test("a shebang counts in every script, and wins over an inherited shell", async () => {
  const python = (code: string) => `#!/usr/bin/env python3\n${code}`;
  const file = {
    shell: "bash -u",
    options: { n: { default: { run: python("print(1 + 1)") } } },
    checks: [{ title: "Check", run: python("pass") }],
    steps: [{ unless: python("pass"), print: "never" }, { wait: { command: python("pass") } }, "echo {{n}}"],
  };

  assert.equal(await outputOf(file), "2\n");
});

Deno.test("a POSIX shell that a shebang names stops at the first failure, and gets values as text", async () => {
  for (const line of ["#!/bin/sh", "#!/usr/bin/env bash", "#!/usr/bin/env -S bash -u", "#!/usr/bin/env -S A=1 sh"]) {
    const file = { options: { v: {} }, run: `${line}\necho {{v}} "$@"\nfalse\necho late` };
    const { status, stdout } = await runFile(file, ["--v", HOSTILE, "--", "more"]);

    assert.deepEqual([status, stdout], [1, `${HOSTILE} more\n`], line);
  }
});

Deno.test("a value in another language's script is warned of, and stops only that step", async () => {
  const bad = '#!/usr/bin/env python3\nprint("{{v}}")';
  const good = { env: { V: "{{v}}" }, run: "#!/usr/bin/env python3\nimport os\nprint(os.environ['V'], {{n}} + 1)" };
  using here = project({ options: { v: {}, n: { type: "integer", default: 1 } }, commands: { bad, good } });

  const refused = await here.belt(["bad", "--v", HOSTILE]);
  assert.deepEqual([refused.status, refused.stdout], [2, ""]);
  assert.match(refused.stderr, /^warning: .*a script for python3[^]*^error: .*a script for python3/m);
  assert.equal((await here.belt(["good", "--v", HOSTILE])).stdout, `${HOSTILE} 2\n`);
});

Deno.test("the script's file is private, and gone after a failure", async () => {
  const run =
    "#!/usr/bin/env python3\nimport os\nd = os.path.dirname(__file__)\nprint(d, os.stat(d).st_mode & 63)\nexit(3)";
  const { status, stdout } = await runFile({ run });
  const [folder, othersMay] = stdout.trim().split(" ");

  assert.deepEqual([status, othersMay], [3, "0"]);
  assert.throws(() => Deno.statSync(folder), Deno.errors.NotFound);
});

Deno.test("a shell that says more than the shebang keeps the script", async () => {
  const piped = await runFile({ shell: "bash -o pipefail", run: "#!/bin/bash\nfalse | true" });
  assert.equal(piped.status, 1);

  const wrapped = await runFile({ shell: ["nice", "sh", "-c"], run: "#!/bin/bash\necho $0" });
  assert.equal(wrapped.stdout, "sh\n");
  assertHas(wrapped.stderr, "the shebang does nothing, because the script is given to nice sh -c");
});

Deno.test("a shebang that cannot work is reported", async () => {
  const missing = await runFile({ run: "#!/usr/bin/env no-such-program\nx" });
  assert.equal(missing.status, 127);
  assertHas(missing.stderr, "Cannot run no-such-program");

  const file = { vars: { shell: "/bin/sh" }, run: "#!{{vars.shell}}\nx" };
  assertHas((await runFile(file, ["self", "check"])).stderr, "a shebang takes no placeholder");

  const both = { steps: [{ shell: "bash", run: "#!/usr/bin/env python3\npass" }] };
  assertHas((await runFile(both)).stderr, "shell does nothing here");
});

Deno.test("a script imports from the step's folder, and gets its arguments", async () => {
  const files = { "app/mine.py": "n = 7", "app/n.json": "7", "app/n.js": "export default 7", "app/n.pl": "7" };
  const scripts = [
    "python3\nimport mine, sys\nprint(mine.n, *sys.argv[1:])",
    "node\nif (require.main === module) console.log(`${require('./n.json')}`, ...process.argv.slice(2))",
    'perl\nuse FindBin;\nprint require("$FindBin::Bin/n.pl"), " @ARGV\\n"',
    `-S "${Deno.execPath()}" run -A\nimport n from "./n.js";\nconsole.log(String(n), ...Deno.args)`,
  ];

  for (const script of scripts) {
    using here = project({ cwd: "app", steps: [`#!/usr/bin/env ${script}`, ": {{args}}"] }, files);
    const { stdout, stderr } = await here.belt(["--", "--x"]);
    assert.equal(stdout, "7 --x\n", stderr);
  }
});

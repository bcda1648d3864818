import assert from "node:assert/strict";
import * as fc from "fast-check";
import { assertHas, outputOf, project, refusalOf, runFile } from "../support.ts";

const options = {
  v: { default: " Fix/Log In " },
  none: {},
  n: { type: "integer", default: 0 },
  off: { type: "boolean" },
  list: { type: "list", default: ["a/B.ts", "c d/e"] },
  pick: { choices: ["a", "b"], default: "a" },
  out: { type: "path" },
};

const RESULTS = {
  'v | trim | replace "/" "-" | lower': "[fix-log in]",
  "v | upper": "[ FIX/LOG IN ]",
  'pick | replace "a" "$&$1|}}"': "[$&$1|}}]",
  'pick | replace "" "x"': "[a]",
  [String.raw`pick | replace 'a' "\"\\\t\d"`]: '["\\\t\\d]',
  [String.raw`pick | replace "a" '\n"'`]: '[\\n"]',
  "list | basename | upper": "[B.TS][E]",
  'list | dirname | join " + "': "[a + c d]",
  "list | join": "[a/B.ts,c d/e]",
  "list | json": '[["a/B.ts","c d/e"]]',
  "list | basename | flag": "[--list][B.ts][--list][e]",
  "n | json": "[0]",
  "none | json": "[null]",
  "n | default 5": "[0]",
  'off | default "x"': "[false]",
  "none | default 1.5": "[1.5]",
  "none | default list": "[a/B.ts][c d/e]",
  'env.UNSET | upper | default "x"': "[x]",
  "none | default env.UNSET | default pick": "[a]",
  "pick | default env.UNSET": "[a]",
  'skipped | default "x"': "[x]",
  'args | default "all" | upper': "[ALL]",
};

Deno.test("filters chain, take arguments, and apply to each item of a list", async () => {
  const prints = Object.keys(RESULTS).map((chain) => `printf '[%s]' {{${chain}}}; echo`);
  const steps = [{ run: "echo", capture: "skipped", when: "off" }, prints.join("\n")];
  assert.deepEqual((await outputOf({ options, steps })).trimEnd().split("\n"), Object.values(RESULTS));
});

Deno.test("basename and dirname agree with the programs", async () => {
  const path = fc.string({ unit: fc.constantFrom("/", "a", ".", "..", " "), minLength: 1, maxLength: 6 });
  const paths = (await fc.sample(path, { seed: 3, numRuns: 40 })).filter((one) => !one.startsWith("//"));
  const ours = "printf '%s\\n' {{vars.paths | basename}} {{vars.paths | dirname}}";
  const theirs = 'for f in basename dirname; do for p in {{vars.paths}}; do $f "$p"; done; done';
  assert.equal(await outputOf({ vars: { paths }, run: ours }), await outputOf({ vars: { paths }, run: theirs }));
});

const vars = {
  code: "echo {{v}}",
  ran: { run: "echo 1" },
  chosen: { if: "off", then: "echo {{v}}", else: "true" },
  sh: { if: "off", then: "bash", else: "sh" },
};

const REFUSED = {
  "echo {{v | lower | uper}}": 'unknown filter "uper"',
  'echo {{v | replace "a"}}': 'Write replace "old" "new"',
  "echo {{v | default}}": "takes one argument",
  'echo {{v | trim "x"}}': "takes no arguments",
  "echo {{v | default main}}": "put it in quotes",
  'echo {{v | default "x}}': "cannot be read",
  'echo {{v | default "{{n}}"}}': "names with no braces",
  "echo {{v | raw | lower}}": "raw must be the last",
  'eval {{pick | replace "a" "; x"}}': "by eval",
  'eval {{pick | replace "a" v}}': "by eval",
  "eval {{n | default v}}": "by eval",
  "eval {{pick | json}}": "by eval",
  "eval {{v | quote | lower}}": "by eval",
  "eval {{vars.ran}}": "by eval",
  "eval {{vars.chosen}}": "by eval",
  "{{vars.chosen | raw}}": "values inside the variable",
  "{{vars.code | trim | raw}}": "values inside the variable",
  '{{vars.sh}} -c "echo {{v}}"': "would be run as code",
  '{{none | default "bash"}} -c "echo {{v}}"': "would be run as code",
  "x={{none | default list}}": "is a list",
};

for (const [run, reason] of Object.entries(REFUSED)) {
  Deno.test(`loading refuses ${run}`, async () => {
    assertHas(await refusalOf({ options, vars, run }), "toolbelt.yaml:1:", reason);
  });
}

Deno.test("a plain word stays allowed where a shell reads it again, and raw pastes what the author asks for", async () => {
  const run = 'eval echo {{pick | upper}} $(({{n | default 2}} + 1)); {{vars.sh | raw}} -c "echo {{vars.ran | raw}}"';
  assert.equal(await outputOf({ options, vars, run }), "A 1\n1\n");
});

Deno.test("the braces of other template languages stay plain", async () => {
  const print =
    '{{json .}} {{.X | upper}} {{ a.b | default "x" }} {{ a | b | c }} {{ a | f "{{n}}" }} {{args | a | b}}';
  const file = { options, vars: { unused: '{{ a | default "x" }}' }, steps: [{ print }] };
  assert.equal(await outputOf(file), `${print.replace("{{n}}", "0")}\n`);
  assertHas((await runFile(file, ["self", "check"])).stderr, '{{ a.b | default "x" }} stays plain text');
});

Deno.test("a filter does not get a value past the guards on paths", async () => {
  for (const chain of ["out | dirname", "none | default out", "out | default out | lower"]) {
    const { status, stderr } = await runFile({ options, run: `echo {{${chain}}}/lib` });
    assertHas(stderr, "out has no value");
    assert.equal(status, 2);
  }
  assert.equal(await outputOf({ options, run: 'echo {{out | default "a"}}/lib' }), "a/lib\n");

  for (const chain of ["v | trim", "out | default v", 'pick | replace "a" v', 'belt.name | replace "belt" v']) {
    using here = project({ options, steps: [{ write: { path: `in/{{${chain}}}`, content: "" } }] });
    assertHas((await here.belt(["--v", "../x"])).stderr, "is outside");
    assert.ok(!here.has("x"));
  }
});

Deno.test("a secret stays masked through filters and variables", async () => {
  const line = 'echo {{token | upper}} {{token | replace "-" "_" | json}} {{vars.header | upper}} {{token | basename}}';
  const file = {
    options: { token: { type: "secret", env: "TOKEN" } },
    vars: { header: "Bearer {{token}}", coded: { run: "echo {{token}} | tr a-z b-za" } },
    steps: [{ title: "Use {{token | upper}}", run: `${line} {{vars.coded}} {{token | quote | quote}}; exit 1` }],
  };
  for (const args of [[], ["--verbose"], ["--dry-run"]]) {
    const { stdout, stderr } = await runFile(file, args, { env: { TOKEN: "t'op-x/hunter" } });
    assertHas(stdout + stderr, "Use ********");
    assert.doesNotMatch(stdout + stderr, /hunter|ivoufs/i);
  }
});

const HOSTILE = ["$(touch x)", "`touch x`", "'; touch x; '", '"; touch x; "', "*", "$&", "{{v}}", "\\", " ", "\n", "a"];

const CHAINS: Record<string, (value: string) => string> = {
  "v | upper | lower": (value) => value.toUpperCase().toLowerCase(),
  "v | trim": (value) => value.trim(),
  "v | json": (value) => JSON.stringify(value),
  'pick | replace "a" v': (value) => value,
  "none | default v": (value) => value,
  "vars.pair | join v": (value) => `1${value}2`,
  "vars.ran": (value) => `<${value}>`,
  "vars.chosen": (value) => `(<${value}>)`,
  "vars.read": (value) => value,
};

for (const shell of ["sh", "bash"]) {
  Deno.test(`any value stays text in ${shell} through variables and filters`, async () => {
    const lines = Object.keys(CHAINS).map((c) => `put {{${c}}} '{{${c}}}' "{{${c}}}"; eval put {{${c} | quote}}`);
    using here = project({
      shell,
      options,
      vars: {
        pair: [1, 2],
        ran: { run: "printf '<%s>' {{v}}" },
        chosen: { if: "off", then: "", else: "({{vars.ran}})" },
        read: { file: "data.json", key: "v" },
      },
      run: ["exec > out", `put() { printf '%s\\0' "$@"; }`, ...lines].join("\n"),
    });

    async function arrives(value: string) {
      here.write("data.json", JSON.stringify({ v: value }));
      const { status, stderr } = await here.belt([`--v=${value}`]);
      assert.equal(status, 0, stderr);

      const expected = Object.values(CHAINS).flatMap((change) => Array(4).fill(change(value)));
      assert.deepEqual(here.read("out").split("\0").slice(0, -1), expected);
      assert.ok(!here.has("x"));
    }

    const unit = fc.oneof(fc.constantFrom(...HOSTILE), fc.string({ unit: "grapheme-ascii" }), fc.constant("東京"));
    await fc.assert(fc.asyncProperty(fc.string({ unit, minLength: 1, maxLength: 5 }).filter(Boolean), arrives), {
      seed: 7,
      numRuns: 30,
      examples: HOSTILE.map((one) => [one]),
    });
  });
}

Deno.test("self check accepts a filtered option in a variable that another variable reads", async () => {
  const { status, stderr } = await runFile({
    options: { tag: { required: true } },
    vars: { version: '{{tag | replace "v" ""}}', archive: "app-{{vars.version}}.zip" },
    run: "echo {{vars.archive}}",
  }, ["self", "check"]);

  assert.equal(status, 0);
  assert.doesNotMatch(stderr, /warning/);
});

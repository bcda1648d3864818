import assert from "node:assert/strict";
import * as fc from "fast-check";
import { assertHas, outputOf, project, refusalOf, runFile } from "../support.ts";

const same = (value: string) => [value];
const wrapped = (value: string) => [`<${value}>`];

/** Each line gives `put` the arguments that its function names. */
const CONTEXTS: [string, (value: string) => string[]][] = [
  ["put {{v}}", same],
  ["put '{{v}}'", same],
  ['put "{{v}}"', same],
  ["put \\<{{v}}\\>", wrapped],
  ["put '<{{v}}>'", wrapped],
  ['put "<{{v}}>"', wrapped],
  [`put "it's {{v}}" 'say "{{v}}"'`, (value) => [`it's ${value}`, `say "${value}"`]],
  [`put {{v}}'{{v}}'"{{v}}"x`, (value) => [`${value.repeat(3)}x`]],
  ['x={{v}}; put "$x"', same],
  [`put "$(printf '<%s>' {{v}})" "$(printf %s "<{{v}}>")"`, (value) => [...wrapped(value), ...wrapped(value)]],
  ['put "$(cat <<EOF\n<{{v}}>\nEOF\n)"', wrapped],
  ["cat <<-EOF\n\t'{{v}}\"\n\tEOF\nput ''", (value) => [`'${value}"\n`]],
  ["case {{v}} in {{v}}) put {{v}};; esac", same],
  ['put "$(case a in a) printf "<%s>" {{v}};; esac)"', wrapped],
  ['for x in {{v}}; do (put "$x"); done', same],
  ["# it's {{v}}\nput a#{{v}}", (value) => [`a#${value}`]],
  ["put {{vars.inner}} '{{vars.inner}}'", (value) => [`<${value}>`, `<${value}>`]],
  ["{{vars.code | raw}}", same],
  ["put {{vars.pair}}", (value) => [value, "two words"]],
  ["put {{v | flag}}", (value) => ["--v", value]],
  ['put "$FROM_ENV"', same],
  ["eval put {{v | quote}}", same],
  [`sh -c "printf '%s\\\\0' {{v | quote}}"`, same],
  [`sh -c 'printf "%s\\0" "$1"' sh {{v}}`, same],
];

const HOSTILE = [
  ...["o'clock", "two  words", "$(touch x)", "`touch x`", "a;b", "*", "a\nb", "", "{{other}}", "\\", '"', "-n", "~"],
  ...["'; touch x; '", '"; touch x; "', "$HOME", "\nEOF\ntouch x\n", "!!", "{a,b}", "a[$(touch x)]", "東京\r\n"],
];

for (const shell of ["sh", "bash"]) {
  Deno.test(`any value reaches ${shell} unchanged in every quoting context, and nothing runs`, async () => {
    const script = ["exec > out", `put() { printf '%s\\0' "$@"; }`, ...CONTEXTS.map(([line]) => line)].join("\n");
    using here = project({
      options: { v: {}, other: { default: "expanded twice" } },
      vars: { inner: "<{{v}}>", pair: ["{{v}}", "two words"], code: 'put "{{v}}"' },
      env: { FROM_ENV: "{{v}}" },
      steps: [{ shell, run: script }, { run: ["sh", "-c", `printf '%s\\0' "$@" >> out`, "sh", "{{v}}", "<{{v}}>"] }],
    });
    const unit = fc.oneof(fc.constantFrom(...HOSTILE, ..."'\"\\$`()#&|<> \t\n"), fc.string({ unit: "binary" }));
    const values = fc.string({ unit, maxLength: 6 }).filter((value) => !value.includes("\0"));
    const arrives = async (value: string) => {
      const { status, stderr } = await here.belt([`--v=${value}`]);
      assert.equal(status, 0, stderr);
      const expected = [...CONTEXTS.flatMap(([, words]) => words(value)), value, `<${value}>`];
      assert.deepEqual(here.read("out").split("\0").slice(0, -1), expected);
      assert.ok(!here.has("x"));
    };
    await fc.assert(fc.asyncProperty(values, arrives), { seed: 5, numRuns: 50, examples: HOSTILE.map((one) => [one]) });
  });
}

const options = { v: {}, n: { type: "integer" }, list: { type: "list" }, pick: { choices: ["a", "b"] } };

const REFUSED: [string | string[], string][] = [
  ['"$SHELL" -c "echo {{v}}"', "the shell -c"],
  ['${SHELL:-sh} -c "echo {{v}}"', "the shell -c"],
  ['$(command -v bash) -c "echo {{v}}"', "the shell -c"],
  [["{{env.SHELL}}", "-c", "echo {{v}}"], "the shell -c"],
  ['echo "echo {{v}}" | $SHELL', "the shell"],
  ['source <(echo "echo {{v}}")', "source <(...)"],
  ['c="echo {{v}}"; eval "$c"', "eval, through $c"],
  ["m={{v}}; echo $((m+1))", "arithmetic, through $m"],
  ['c="echo {{v}}"; sh -c "$c"', "sh -c, through $c"],
  ['a={{v}}; b="echo ${a}"; eval "$b"', "eval, through $a"],
  ['f() { trap "rm $d" EXIT; }; d={{v}}; f', "trap, through $d"],
  ['for f in {{list}}; do eval "echo $f"; done', "eval, through $f"],
  ["m={{v}}; [[ $m -gt 1 ]]", "[[ arithmetic ]], through $m"],
  ["m={{v}}\nsh <<EOF\necho $m\nEOF", "sh, through $m"],
  ["bash -euo pipefail <<EOF\necho {{v}}\nEOF", "by bash"],
  ["env A=1 timeout 5 sh <<EOF\necho {{v}}\nEOF", "by sh"],
  ["docker compose exec -T app /bin/sh <<EOF\necho {{v}}\nEOF", "by /bin/sh"],
  ['bash -O extglob -c "echo {{v}}"', "by bash -c"],
  ["m={{v}}; eval echo ${OTHER:-$m}", "eval, through $m"],
  ["m={{v}}; echo `eval echo $m`", "eval, through $m"],
  ['m={{v}}; echo "${X:-$((m+1))}"', "arithmetic, through $m"],
  ["export m={{v}}; bash -c 'echo $((m+1))'", "arithmetic, through $m"],
  ['m={{v}}; eval "$(echo echo "$m")"', "eval, through $m"],
  ["docker exec c /busybox/sh -c {{v}}", "by /busybox/sh -c"],
  ["echo {{v}} | sudo -u postgres bash", "by bash"],
  ["echo {{v | optional | }}", "cannot be read"],
  ['echo {{v | default("x")}}', "cannot be read"],
  ["echo {{vars.db.{{v}}}}", "cannot hold another"],
  ["echo `echo {{v}}`", "Use $(...) instead"],
  ["echo $(( {{v}} + 1 ))", "type integer"],
  ["(( {{v}} ))", "inside arithmetic"],
  ["echo $[{{v}}]", "inside arithmetic"],
  ["echo ${X:-{{v}}}", "as in v={{v}}"],
  ["echo $'{{v}}'", "inside $'...'"],
  ["echo ${{v}}", "Leave out the $. Or write \\$"],
  ["cat <<'EOF'\n{{v}}\nEOF", "quoted marker"],
  ["cat <<{{v}}\nx", "here-document's marker"],
  ["eval {{v}}", "by eval"],
  ['eval "$(echo {{v}})"', "by eval"],
  ["trap 'rm {{v}}' EXIT", "by trap"],
  ["let x={{v}}", "by let"],
  ["let x={{v | quote}}", "by let"],
  ["sh -c 'echo {{v}}'", "{{v | quote}}"],
  ['docker exec app bash -o pipefail -lc "echo {{v}}"', "by bash -c"],
  [`sh -c 'echo "{{v | quote}}"'`, "no inner quotes"],
  [["sh", "-c", "echo {{v}}"], "by sh -c"],
  [["sh", "-c", "echo '{{v | quote}}'"], "no inner quotes"],
  ["echo {{v}} | sh", "by sh"],
  ["echo {{v}} | tee log | sudo bash -s one", "by bash"],
  ["bash <<< {{v}}", "by bash"],
  ["sh <<EOF\necho {{v}}\nEOF", "by sh"],
  ["cat <<EOF | sh\necho {{v}}\nEOF", "by sh"],
  ["[[ -n a && {{v}} -gt 1 ]]", "[[ arithmetic ]]"],
  ["[[ -v {{v}} ]]", "variable's name"],
  ["printf -v {{v}} x", "variable's name"],
  ["read -r {{v}}", "variable's name"],
  ["declare {{v}}=1", "variable's name"],
  ["declare -i x={{v}}", "by declare -i"],
  ["a[{{v}}]=1", "array subscript"],
  ["echo --tags={{list}}", "{{list | join}}"],
  ["x={{list | optional}}", "is a list"],
  ["echo > {{list}}", "is a list"],
  [`${"$(".repeat(5000)}{{v}}`, "limit of 64"],
];

for (const [run, reason] of REFUSED) {
  Deno.test(`loading refuses ${JSON.stringify(run).slice(0, 60)}`, async () => {
    assertHas(await refusalOf({ options, run }), "toolbelt.yaml:1:", reason);
  });
}

Deno.test("a value cannot go into the script of another language, but can go through env", async () => {
  assertHas(await refusalOf({ options, shell: "python3", run: "print({{v}})" }), "a script for python3", "env");
  const file = { options, shell: ["awk", "--"], env: { V: "{{v}}" }, run: 'BEGIN { print ENVIRON["V"], {{n}} + 1 }' };
  assert.equal(await outputOf(file, ["--v", '"a', "--n", "2"]), '"a 3\n');
});

Deno.test("ordinary shell lines are not refused", async () => {
  const steps = [
    "docker ps --format '{{.Names}} {{json .}}' --filter name={{v}}",
    "docker inspect -f '{{range .Mounts}}{{.Source}}\\{{end}}' {{v}}",
    'if [[ -d build ]]; then docker run -v {{v}}:/data image; fi; grep -v {{v}} "$log"',
    "[[ {{v}} == prod* && {{n}} -gt 1 ]] || [ {{v}} -eq 2 ]",
    "[[ $(wc -l < {{v}}) -gt 3 ]]",
    "curl -fsSL https://get.example/{{v}}/install.sh | sh",
    'eval "$(docker-machine env {{v}})"',
    "echo {{v}} | sh ./import.sh",
    "bash ./deploy.sh -c {{v}}",
    "docker compose exec app sh -c 'ls \"$1\"' sh {{v}}",
    "sh -c 'sleep {{n}}; echo {{pick}}'",
    "echo $(( {{n}} * 2 )) ${PORT:-{{n}}} `date` ${#PATH} $$ {{v}}",
    "find . -name {{v}} -exec rm {} \\; -o -print0 | xargs -0 -I{} echo {}",
    `awk -v x={{v}} '{ if ($1 == x) { print "it'"'"'s" }}' file 2>&1 >> {{v}}.log`,
    `curl -d '{"a":{"name":"{{v}}"}}' -H "Authorization: Bearer $(cat {{v}})" localhost`,
    'ssh {{v}} "tail -n {{n}} {{v | quote}}"',
    'f() { local x={{v}}; read -rp {{v}} answer; export Y={{v}}; }; trap "exit 1" INT',
    'diff <(sort {{v}}) <(sort b); files=({{list}}); files[0]={{v}}; echo "${files[@]}"',
    "cat <<'EOF' > a\nit's $1\nEOF\npsql <<SQL\nselect '{{v}}';\nSQL\ngit commit \\\n  -m {{v}}",
    'echo "\\${{v}}" "{{list}}" --tags={{list | join}} {{v | raw}}',
    "n=$(echo {{v}} | wc -c); echo $((n + 1))",
    `name={{v}}; python3 -c "print(dict((name, 1) for name in [1]))"; eval 'echo "$name"'; trap 'rm "$name"' EXIT`,
    'host={{v}}; eval "$(docker-machine env $host)"; echo "$host" | grep sh',
    'c="echo {{v | quote}}"; eval "$c"',
    'f={{v}}; s={{v}}; echo $(( $(wc -c < "$f") / 1024 + $(date +%s) )); has=${f:+1}; [[ $has -eq 1 ]]',
    "make n={{v}}; n=3; [[ $n -gt 2 ]]",
    "echo {{v}} | sudo -S apt-get install -y zsh; echo {{v}} | timeout 5 grep bash",
    "tar -C /usr/share/zsh -czf {{v}} .",
    "sh -c 'echo {{belt.name}} {{belt.version}}'",
    "helm template --set x='{{ .Values.a | default 1 }} \\{{v | a | b}}'",
    ["./read", "{{v}}"],
    ["/opt/My Tools/run", "{{v}}"],
  ];
  const { status, stderr } = await runFile({ options, steps }, ["self", "check"]);
  assert.equal(status, 0, stderr);
});

Deno.test("a number that may fall back to free text is not taken for a number", async () => {
  const n = { type: "integer", when: "v", otherwise: "{{v}}" };
  assertHas(await refusalOf({ options: { v: {}, n }, run: "echo $(({{n}}))" }), "inside arithmetic");
});

Deno.test("a bare list is one argument an item, and filters shape arguments", async () => {
  const file = {
    options: { ...options, dryMode: { type: "boolean" } },
    run: `printf '[%s]' {{list}} "{{list}}" {{list | join}} {{list | flag}} {{dryMode | flag}} {{v | optional}} {{v}}`,
  };
  assert.equal(
    await outputOf(file, ["--list", "a b", "--list", "*", "--dry-mode", "--v", "x"]),
    "[a b][*][a b, *][a b,*][--list][a b][--list][*][--dry-mode][x][x]",
  );
  assert.equal(await outputOf(file), "[][][]");
});

Deno.test("raw makes a value code", async () => {
  assert.equal(await outputOf({ options, run: "{{v | raw}}" }, ["--v", "echo a; echo b"]), "a\nb\n");
});

Deno.test("braces that hold no path are plain text, and a backslash escapes the others", async () => {
  const run = "echo '{{.Names}} {{json .}} {{}} {{0}} \\{{v}} {{ v }}'";
  assert.equal(await outputOf({ options, run }, ["--v", "x"]), "{{.Names}} {{json .}} {{}} {{0}} {{v}} x\n");
});

Deno.test("a value with a NUL in it is refused", async () => {
  const { status, stderr } = await runFile({ options, run: "echo {{v}}" }, ["--v", "a\0b"]);
  assert.equal(status, 2);
  assertHas(stderr, "NUL");
});

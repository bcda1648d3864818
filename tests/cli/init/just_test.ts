import assert from "node:assert/strict";
import { assertHas } from "../../toolbelt/support.ts";
import { initialized, isInstalled } from "./support.ts";

Deno.test("a justfile is found under each name that just accepts", async () => {
  for (const name of ["justfile", "Justfile", "JUSTFILE", ".justfile"]) {
    using here = await initialized({ [name]: "build:\n  cc\n" });
    assert.equal(await here.commandLine("build"), "just build");
    assertHas(here.report, `Imported 1 recipe of ${name}`);
  }
});

Deno.test("only recipes become commands, whatever strings, settings and bodies hold", async () => {
  using here = await initialized({
    justfile: `#!/usr/bin/env just --justfile
set shell := ["bash",
"-c"]
set dotenv-load
export URL := "http://a:1" # it's a: comment
text := '''
fake:
'''
kind := if os() == "x" {
"a:"
} else { \`echo b:\` }

@first: second (import "a:b") && second
    echo "it's
    inner: (

    more:
second \\
  name:
import path:
`,
  });
  assert.deepEqual(here.names, ["first", "second", "import"]);
  assert.equal(await here.commandLine("second", "x"), "just second x");
  assert.doesNotMatch(here.report, /warning/);
});

Deno.test("comments and attributes give descriptions, groups and aliases; private recipes are reported", async () => {
  using here = await initialized({
    justfile: `alias b := build
alias h := _helper
# Not this line
# Build {{target}}
[group('dev'), no-cd]
build target:
# Too far away

bare:
# Replaced
[doc("Ship \\"it\\"")]
[group: 'ops']
ship:
# Suppressed
[doc]
quiet:
[private]
secret:
_helper:
`,
  });
  const { build, bare, ship, quiet } = here.commands;
  assert.deepEqual(here.names, ["build", "bare", "ship", "quiet", "h"]);
  assert.deepEqual([build.description, build.group, build.aliases], ["Build <target>", "dev", ["b"]]);
  assert.deepEqual([ship.description, ship.group], ['Ship "it"', "ops"]);
  assert.deepEqual([bare.description, quiet.description], [undefined, undefined]);
  assert.equal(await here.commandLine("h"), "just _helper");
  assertHas(here.report, "left out private recipes: secret, _helper");
});

Deno.test("parameters become positionals, with their defaults and variadics", async () => {
  using here = await initialized({
    justfile: `deploy stage $tag='1.10' note="{{x}}":\nlint +files:\nfmt *paths:\ntest mode='fast' *args:\n`,
  });
  assert.equal(await here.commandLine("deploy", "a b"), "just deploy 'a b' 1.10 '{{x}}'");
  assert.equal(await here.commandLine("deploy", "prod", "--note", "$(x)"), "just deploy prod 1.10 '$(x)'");
  assertHas(await here.commandLine("deploy"), "A required value is missing", "stage");
  assert.equal(await here.commandLine("lint", "a", "b"), "just lint a b");
  assertHas(await here.commandLine("lint"), "A required value is missing");
  assert.equal(await here.commandLine("fmt"), "just fmt");
  assert.equal(await here.commandLine("lint", "a", "--fix", "b"), "just lint a --fix b");
  assert.equal(await here.commandLine("test", "slow", "--", "-x"), "just test slow -x");
  assert.equal(await here.commandLine("test", "--filter", "x"), "just test fast --filter x");
});

Deno.test("a computed default is left to just, and no later value slips into its place", async () => {
  using here = await initialized({ justfile: "pack arch=arch() to=(dir / 'a:b') level='9':\n" });
  assert.equal(here.commands.pack.options.to.description, "By default (dir / 'a:b')");
  assert.equal(await here.commandLine("pack"), "just pack");
  assert.equal(await here.commandLine("pack", "arm", "out"), "just pack arm out");
  assertHas(await here.commandLine("pack", "--level", "1"), "missing");
  assertHas(await here.commandLine("pack", "--to", "out"), "missing", "arch");
  assertHas(await here.commandLine("pack", "", "out"), "error");
});

const FLAGS = `[arg("count", long="jobs", short="j", help="How many")]
[arg("force", long, value="yes")]
[arg("level", short="l")]
run count file force="no" level="1":
  @echo {{count}} {{quote(file)}} {{force}} {{level}}
`;

Deno.test("a parameter that just takes as a flag stays that flag", async () => {
  using here = await initialized({ justfile: FLAGS });
  assert.equal(await here.commandLine("run", "-j", "2", "a"), "just run --jobs 2 -- a");
  assert.equal(await here.commandLine("run", "a", "--jobs=2", "--force", "-l3"), "just run --jobs 2 --force -l 3 -- a");
});

Deno.test("a recipe with a flag that belt cannot declare passes its arguments on", async () => {
  using here = await initialized({ justfile: '[arg("topic", long="help")]\nman topic page:\n' });
  assert.equal(await here.commandLine("man", "ls", "--help=x"), "just man ls --help=x");
  assertHas(here.report, '"man" is imported with no options');
});

Deno.test("a parameter takes no built-in flag away", async () => {
  using here = await initialized({ justfile: "go dry_run='0' help='' _x='' version='1':\n" });
  assert.equal(await here.commandLine("go", "--dry-run-value=1", "--x=2", "--version=3"), "just go 1 '' 2 3");
  assertHas(here.report, "the flag for dry_run is --dry-run-value");
});

Deno.test("imports add recipes, and modules add subcommands", async () => {
  using here = await initialized({
    justfile: `import 'more/a.just'\nimport? 'none.just'\nimport 'gone.just'\n# The database\nmod db\nmod? absent
mod web 'apps/web'\nmod loop 'justfile'\nalias m := db::migrate\n# Ours\nbuild:\n`,
    "more/a.just": "import '../justfile'\n# Theirs\nbuild:\nextra:\n",
    "db/mod.just": "mod seed\nmigrate to:\n_hidden:\n",
    "db/seed.just": "show:\n",
    "apps/web/Justfile": "serve:\n",
  });
  assert.deepEqual(here.names, ["db", "web", "build", "extra", "m"]);
  assert.deepEqual([here.commands.build.description, here.commands.db.description], ["Ours", "The database"]);
  assert.equal(await here.commandLine("m", "7"), "just db migrate 7");
  assert.equal(await here.commandLine("db", "seed", "show"), "just db seed show");
  assert.equal(await here.commandLine("web", "serve"), "just web serve");
  assertHas(here.report, "justfile:3:1: this file is not found", '"loop" holds itself', "db::_hidden");
  assert.doesNotMatch(here.report, /justfile:2:|absent/);
});

Deno.test("of a recipe's platform variants, this platform's is imported", async () => {
  using here = await initialized({
    justfile: "# Here\n[unix]\n[windows]\nopen a:\n# There\n[android]\nopen:\n[android]\nflash:\n",
  });
  assert.deepEqual(here.names, ["open", "flash"]);
  assert.equal(here.commands.open.description, "Here");
  assertHas(here.report, '"open" has other parameters on another platform');
});

Deno.test("a line that is not understood is reported with its place", async () => {
  using here = await initialized({ justfile: "a:\nb c=:\nd:\n" });
  assert.deepEqual(here.names, ["a", "d"]);
  assertHas(here.report, "justfile:2:1: this is not understood");
});

Deno.test("an imported recipe runs (skipped without just)", { ignore: !isInstalled("just") }, async () => {
  using here = await initialized({ justfile: FLAGS });
  assert.equal((await here.belt(["run", "-j2", "--file=-it's $(x)", "--force"])).stdout, "2 -it's $(x) yes 1\n");
});

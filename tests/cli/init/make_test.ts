import assert from "node:assert/strict";
import { assertHas } from "../../toolbelt/support.ts";
import { initialized, isInstalled } from "./support.ts";

Deno.test("the makefile that make would read is imported", async () => {
  using here = await initialized({ GNUmakefile: "a:\n\ttrue\n", Makefile: "b:\n\ttrue\n" });
  assert.deepEqual(here.names, ["a"]);
  assertHas(here.report, "GNUmakefile: left out files that it takes the place of: Makefile");
});

Deno.test("phony and plainly named targets become commands, and the other rules are reported", async () => {
  using here = await initialized({
    configure: "",
    Makefile: `CHECKS := vet \\
  lint
URL = http://a:1
export PATH := a:$(PATH)
.PHONY: docker/push test\\:unit $(CHECKS) _inner
all build: app
\techo fake: rule
define TEMPLATE
inside: x
endef
ifeq ($(A),b:c)
clean:: ; rm x
endif
$(CHECKS): ; echo $@
docker/push test\\:unit _inner: all
app: main.o
\tcc -o $@ $^
%.o: %.c
\tcc -c $<
out/a.txt configure: b
$(shell touch ran): b
FORCE:
`,
  });
  assert.deepEqual(here.names, ["all", "build", "clean", "vet", "lint", "docker/push", "test:unit"]);
  assertHas(here.report, "pattern rules: %.o", "files: app, out/a.txt, configure", "helper targets: _inner, FORCE");
  assertHas(here.report, "only make can work out: $(shell touch ran)");
  assert.ok(!here.has("ran"));
});

Deno.test("a target is described by its ## comment, or else by the comment above it", async () => {
  using here = await initialized({
    Makefile: `## e: Named
# Not this
a: x ## Beside
##@ Checks
# Above
# in two lines
.PHONY: b
b: x
# Too far away

c: x
d: V = 1 ## On a variable
d: x
e: x
.PHONY: f ## On the phony line
f: x
`,
  });
  const descriptions = here.names.map((name) => here.commands[name].description);
  assert.deepEqual(descriptions, [
    "Beside",
    "Above\nin two lines",
    undefined,
    "On a variable",
    "Named",
    "On the phony line",
  ]);
  assert.deepEqual([here.commands.a.group, here.commands.b.group], [undefined, "Checks"]);
});

const VARIABLES = `PREFIX ?= /usr## Where to
STAMP ?= $(shell echo computed)
UNUSED ?= 1
SHELL_ONLY ?= 1
FIXED = 1
BIN = $(PREFIX)/bin
install:
\t@echo '$(BIN)' \${STAMP} $(FIXED) $\${SHELL_ONLY}
`;

Deno.test("the ?= variables that a recipe uses become options, passed only when given", async () => {
  using here = await initialized({ Makefile: VARIABLES });
  assert.deepEqual(here.commands.install.options, {
    STAMP: { description: "Sets STAMP; by default $(shell echo computed)" },
    PREFIX: { description: "Where to; by default /usr" },
  });
  assert.equal(await here.commandLine("install"), "make install");
  assert.equal(await here.commandLine("install", "--stamp="), "make install STAMP=");
  assert.equal(await here.commandLine("install", "--prefix", "/opt", "-j4"), "make install PREFIX=/opt -j4");
});

Deno.test("so do those of its prerequisites, and of their recipes", async () => {
  const Makefile = "OUT ?= dist\nCC ?= cc\nOTHER ?= 1\nall: $(OUT)/app\n$(OUT)/app: all\n\t$(CC) a.c\nx:\n\t$(OTHER)\n";
  using here = await initialized({ Makefile });

  assert.deepEqual(Object.keys(here.commands.all.options).sort(), ["CC", "OUT"]);
});

Deno.test("an imported target runs (skipped without make)", { ignore: !isInstalled("make") }, async () => {
  using here = await initialized({ Makefile: VARIABLES });
  assert.equal((await here.belt(["install"])).stdout, "/usr/bin computed 1\n");
  assert.equal((await here.belt(["install", "--prefix", "a b"])).stdout, "a b/bin computed 1\n");
  assert.equal((await here.belt(["install", "--prefix=$(shell id)$x"])).stdout, "$(shell id)$x/bin computed 1\n");
});

Deno.test("included makefiles are read, and those that cannot be are reported", async () => {
  using here = await initialized({
    Makefile: "DIR = mk\ninclude $(DIR)/*.mk gone.mk\n-include local.mk\ninclude $(shell pwd)/x.mk\n",
    "mk/a.mk": "include Makefile\na: x\n",
    "mk/b.mk": "b: x\n",
  });
  assert.deepEqual(here.names, ["a", "b"]);
  assertHas(here.report, "Makefile:2:1: gone.mk is not found", "Makefile:4:1: only make can work out");
  assert.doesNotMatch(here.report, /local\.mk/);
});

Deno.test("a comment in a code page costs no target", async () => {
  const latin1 = Uint8Array.from("# Caf\xe9\nbrew: x\n", (character) => character.charCodeAt(0));
  using here = await initialized({ Makefile: latin1 });
  assert.equal(here.commands.brew.description, "Caf\ufffd");
  assertHas(here.report, "Makefile:1:1: not valid UTF-8");
});

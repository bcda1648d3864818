import assert from "node:assert/strict";
import { assertHas, project, refusalOf } from "../support.ts";

const FILES = {
  ".env": "HOST=base\nBASE=b\nAPP_REGION=base\n",
  ".env.prod": "HOST=prod-$BASE\nAPP_REGION=eu\nAPP_TOKEN=prod-token\n",
  ".env.test": "HOST=test\nAPP_REGION=us\n",
  ".env.local": "HOST=local\n",
};
const STAGED = { options: { stage: { required: true } }, dotenv: [".env.{{stage}}"] };

async function belt(file: object, line: string, options = {}) {
  using here = project({ name: "app", dotenv: { export: true }, ...file }, FILES);

  return await here.belt(line.split(" "), options);
}

async function output(file: object, line: string, options = {}): Promise<string> {
  const { status, stdout, stderr } = await belt(file, line, options);
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /warning/);

  return stdout;
}

Deno.test("a command's file reaches its steps, its templates and all its options", async () => {
  const file = {
    options: { region: { required: true }, url: { default: "//{{env.HOST}}" } },
    commands: { deploy: { ...STAGED, run: "echo $HOST {{env.HOST}} $BASE {{region}} {{url}}" } },
  };

  assert.equal(await output(file, "deploy --stage prod"), "prod-b prod-b b eu //prod-b\n");
  assert.equal(await output(file, "deploy --stage none"), "base base b base //base\n");
  assert.equal(await output(file, "deploy --stage prod --region x", { env: { HOST: "h" } }), "h h b x //h\n");
  assertHas((await belt(file, "deploy --stage none --dry-run")).stderr, ".env.none does not exist");
});

Deno.test("what the file holds is not asked for, unless the answer that named it is changed", async () => {
  const options = { token: { required: true }, stage: { required: true }, note: { required: true } };
  const file = { commands: { deploy: { ...STAGED, options, run: "echo {{token}} {{note}} $HOST" } } };

  assertHas(await output(file, "deploy", { keys: "prod<enter>n<enter>" }), "prod-token n prod-b");

  const keys = "prod<enter><esc><ctrl+u>test<enter>typed<enter>n<enter>";
  assertHas(await output(file, "deploy", { keys }), "typed n test");
});

Deno.test("subcommands, deps, calls and checks get the file, and a called command's own wins", async () => {
  const file = {
    options: { region: {} },
    commands: {
      say: "echo $HOST",
      own: { dotenv: ".env.test", run: "echo $HOST {{region}}" },
      db: { ...STAGED, commands: { up: { deps: ["say"], steps: [{ call: "own" }, "echo $HOST"] } } },
      checked: { ...STAGED, checks: ['test "$HOST" = test'], run: "true" },
      both: { deps: ["say", { call: "db up", with: { stage: "prod" } }, "say"] },
    },
  };

  assert.equal(await output(file, "db up --stage prod"), "prod-b\ntest us\nprod-b\n");
  assert.equal(await output(file, "both"), "base\nprod-b\ntest us\nprod-b\n");
  await output(file, "checked", { keys: "test<enter>" });
});

Deno.test("what a dep needs may come from its caller's file", async () => {
  const file = {
    commands: {
      push: { options: { token: { required: true } }, run: "echo {{token}}" },
      deploy: { ...STAGED, deps: ["push"] },
    },
  };

  assert.equal(await output(file, "deploy --stage prod"), "prod-token\n");
  assertHas(await output(file, "deploy", { keys: "prod<enter>" }), "prod-token");
});

Deno.test("export holds for each dotenv key by itself", async () => {
  const run = "echo ${HOST-unset} ${BASE-unset} {{env.HOST}}";
  const kept = { commands: { a: { dotenv: { files: [".env.test"], export: false }, run } } };
  const passed = { dotenv: { export: false }, commands: { a: { dotenv: [".env.test"], run } } };

  assert.equal(await output(kept, "a"), "unset b test\n");
  assert.equal(await output(passed, "a"), "test unset test\n");
});

Deno.test("top-level files may name top-level options and variables, and keep their order", async () => {
  const top = (...dotenv: string[]) => ({ dotenv, options: { stage: {} }, commands: { a: "echo $HOST" } });

  assert.equal(await output(top(".env", ".env.{{stage}}"), "a --stage test"), "test\n");
  assert.equal(await output(top(".env", ".env.{{stage}}"), "a"), "base\n");
  assert.equal(await output(top(".env.{{stage}}", ".env.local"), "a --stage test"), "local\n");
  assert.equal(await output(top(".env", ".env.{{env.MODE}}"), "a", { env: { MODE: "test" } }), "test\n");
  assert.equal(await output(top(".env", ".env.{{env.MODE}}"), "a"), "base\n");

  const { status, stderr } = await belt(top(".env.{{other}}"), "a");
  assert.equal(status, 0);
  assertHas(stderr, "is not filled in here");
});

Deno.test("a value cannot lead out of the folder before it", async () => {
  const file = (name: string, type = "text") => ({
    commands: { a: { options: { stage: { type } }, dotenv: [name], run: "echo $HOST" } },
  });

  for (const name of ["envs/{{stage}}", "envs/{{env.S}}"]) {
    const { status, stdout, stderr } = await belt(file(name), "a --stage ../.env.prod", { env: { S: "../.env.prod" } });
    assert.deepEqual({ status, stdout }, { status: 2, stdout: "" });
    assertHas(stderr, "is outside");
  }
  assert.equal(await output(file("{{stage}}", "path"), "a --stage .env.test"), "test\n");
});

Deno.test("a command's dotenv that cannot work is refused at load", async () => {
  const refusal = (dotenv: unknown) => refusalOf({ commands: { a: { dotenv, run: "true" } } });

  assertHas(await refusal([".env.{{stage}}"]), "stage");
  assertHas(await refusal(["{{args}}"]), "is not known yet");
  assertHas(await refusal(false), "must name files");
});

Deno.test("a name may use filters and plain variables, but nothing that must be run", async () => {
  const vars = { file: ".env.{{stage}}", ran: { run: "echo test" } };
  const options = { stage: {}, dir: { type: "path" } };
  const file = (name: string) => ({ commands: { a: { vars, options, dotenv: [name], run: "echo $HOST" } } });

  assert.equal(await output(file('.env.{{stage | default "test"}}'), "a"), "test\n");
  assert.equal(await output(file(".env.{{stage | lower}}"), "a --stage TEST"), "test\n");
  assert.equal(await output(file(".env.{{stage | lower}}"), "a"), "base\n");
  assert.equal(await output(file("{{vars.file}}"), "a --stage test"), "test\n");
  assert.equal(await output(file("{{dir}}/.env.test"), "a"), "base\n");
  assertHas(await refusalOf(file(".env.{{vars.ran}}")), "is not known yet");
  assertHas(await refusalOf(file(".env.{{stage | default vars.ran}}")), "is not known yet");
});

Deno.test("a computed variable sees the files of the command that uses it", async () => {
  const file = {
    vars: { host: { run: "echo $HOST" } },
    commands: {
      say: { ...STAGED, run: "echo {{vars.host}}" },
      both: { deps: [{ call: "say", with: { stage: "test" } }, { call: "say", with: { stage: "prod" } }] },
    },
  };

  assert.equal(await output(file, "both"), "test\nprod-b\n");
});

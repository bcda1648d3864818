// Runs or checks every example in the manual. docs/architecture.md lists what each kind of code block promises.
import assert from "node:assert/strict";
import { parseDocument } from "../../src/files/formats/parse.ts";
import { dirname, resolvePath } from "../../src/files/paths.ts";
import { folder } from "../support/folder.ts";
import { DENO, exec, ROOT } from "../support/process.ts";

const pages = ["", "docs/"]
  .flatMap((folder) => [...Deno.readDirSync(`${ROOT}/${folder}`)].map(({ name }) => folder + name))
  .filter((page) => page.endsWith(".md"))
  .sort();

/** The examples are another project, for which Deno resolves packages afresh, so they need this machine's way to npm. */
const NETWORK = Object.fromEntries(
  Object.entries(Deno.env.toObject()).filter(([name]) => /cert|_proxy$|^npm_config_registry$|^DENO_TLS/i.test(name)),
);

/** The examples run with an empty home folder, and git refuses to commit without a name. */
const GIT_IDENTITY = { GIT_AUTHOR_NAME: "Ada", GIT_COMMITTER_NAME: "Ada", EMAIL: "ada@example.com" };

function blocksOf(page: string) {
  const text = Deno.readTextFileSync(`${ROOT}/${page}`);
  return [...text.matchAll(/^```(\w*)(.*)\n([^]*?)^```$/gm)].map(({ 1: language, 2: info, 3: code, index }) => ({
    language,
    code,
    file: /file=(\S+)/.exec(info)?.[1],
    subfolder: [...text.slice(0, index).matchAll(/^<!-- folder: (\S+) -->$/gm)].at(-1)?.[1] ?? ".",
    inRepository: info.includes("repository"),
    where: `${page}:${text.slice(0, index).split("\n").length}`,
  }));
}

/** A config under which a script anywhere can import the package by its name. */
function outsideConfig(): string {
  const { imports, exports, name } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
  const own = Object.entries<string>(exports).map(([key, path]) => [name + key.slice(1), resolvePath(ROOT, path)]);
  return JSON.stringify({ imports: { ...imports, ...Object.fromEntries(own) }, lock: false });
}

async function runTranscript(code: string, cwd: string, home: string, where: string) {
  for (const entry of code.split(/^\$ /m).slice(1)) {
    const [line, ...expected] = entry.trimEnd().split("\n");
    const { stdout, status } = await exec(["bash", "-c", `exec 2>&1\n${line}`], {
      cwd,
      env: { ...NETWORK, ...GIT_IDENTITY, HOME: home, NO_COLOR: "1" },
    });
    const pattern = expected.join("\n").split(/\n?\.\.\.\n?/).map(RegExp.escape).join("[^]*");
    assert.match(
      stdout.replace(/^Download https?:.*\n/gm, "").trimEnd(),
      new RegExp(`^${pattern}$`),
      `${where}: ${line}\n${stdout}`,
    );
    if (expected.length === 0) assert.equal(status, 0, `${where}: ${line}`);
  }
}

for (const page of pages) {
  Deno.test(`the examples in ${page} work`, async () => {
    using here = folder({ "deno.json": outsideConfig() });
    const modules: string[] = [];
    for (const [index, { language, code, file, where, subfolder, inRepository }] of blocksOf(page).entries()) {
      const name = file ? `${subfolder}/${file}` : `example_${index}.${language}`;
      here.write(name, code);
      if (code.startsWith("#!")) Deno.chmodSync(`${here.path}/${name}`, 0o755);
      if (language === "ts") {
        // Code for the Cliffy package is checked by that package's tests, which have Cliffy.
        if (!/from "(jsr:)?@(toolbelt\/cliffy|cliffy\/)/.test(code)) modules.push(name);
      } else if (language === "yaml" && (!file || /(toolbelt|wizard|options)\.yaml$/.test(file))) {
        const { status, stderr } = await here.belt(["self", "check", name]);
        assert.equal(status, 0, `${where}: ${stderr}`);
        assert.doesNotMatch(stderr, /^warning: .* option "/m, where);
      } else if (/^(yaml|jsonc?|toml)$/.test(language)) {
        await parseDocument({ name: where, path: `.${language}`, text: code });
      } else if (language === "console") {
        await runTranscript(code, inRepository ? ROOT : `${here.path}/${subfolder}`, `${here.path}/home`, where);
      } else if (language === "sh") {
        assert.equal((await exec(["bash", "-n", name], { cwd: here.path })).stderr, "", where);
      } else if (language === "js") {
        assert.equal((await exec([DENO, "fmt", "--ext", "js", "-"], { stdin: code })).stderr, "", where);
      } else if (language === "make") {
        assert.equal((await exec(["make", "-n", "-f", name], { cwd: here.path })).stderr, "", where);
      } else assert.equal(language, "text", `${where}: this kind of block is not checked`);
    }
    if (modules.length === 0) return;
    const { status, stderr } = await exec([DENO, "check", ...modules], {
      cwd: here.path,
      env: { ...NETWORK, NO_COLOR: "1" },
    });
    assert.equal(status, 0, stderr);
  });
}

Deno.test("every link between pages leads somewhere", () => {
  const anchorsOf = (path: string) =>
    [...Deno.readTextFileSync(path).matchAll(/^#+ (.*)/gm)]
      .map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
  for (const page of pages) {
    const prose = Deno.readTextFileSync(`${ROOT}/${page}`).replace(/^```[^]*?^```$/gm, "").replace(/`[^`\n]*`/g, "");
    for (const [link, file, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const path = file ? resolvePath(dirname(`${ROOT}/${page}`), file) : `${ROOT}/${page}`;
      assert.doesNotThrow(() => Deno.statSync(path), `${page}: ${link}`);
      if (anchor) assert.ok(anchorsOf(path).includes(anchor), `${page}: ${link}`);
    }
  }
});

Deno.test("every page is in the manual's index", () => {
  const index = Deno.readTextFileSync(`${ROOT}/docs/README.md`);
  const others = pages.filter((page) => page !== "docs/README.md");
  const linkTo = (page: string) => page.startsWith("docs/") ? page.slice("docs/".length) : `../${page}`;

  assert.deepEqual(others.filter((page) => !index.includes(`](${linkTo(page)})`)), []);
});

const MAX_COLUMNS = 120;

/** A link or an image with nothing but a list's dash and punctuation round it. It has nowhere to wrap. */
const LONE_LINK = /^\s*(- )?!?\[[^\]]*\]\([^)]*\)[.,:;]?$/;

/** The numbers of the lines that are too wide. A line of code is as long as it has to be. */
function wideLines(text: string): number[] {
  const withoutCode = text.replace(/^ *```[^]*?^ *```$/gm, (block) => block.replace(/.+/g, ""));
  const isWide = (line: string) => [...line].length > MAX_COLUMNS && !LONE_LINK.test(line);

  return withoutCode.split("\n").flatMap((line, index) => isWide(line) ? [index + 1] : []);
}

Deno.test(`every line of prose or of a table fits in ${MAX_COLUMNS} columns`, () => {
  const long = "x".repeat(MAX_COLUMNS);
  const sample = [long, `| ${long} |`, "```sh", `echo ${long}`, "```", `[a](${long})`, `See [a](${long})`];
  assert.deepEqual(wideLines(sample.join("\n")), [2, 7]);

  const found = pages.flatMap((page) => {
    return wideLines(Deno.readTextFileSync(`${ROOT}/${page}`)).map((line) => `${page}:${line}`);
  });
  assert.deepEqual(found, []);
});

/** Phrases that a newcomer would have to guess at, each with the field's own word. A space also matches a line break. */
const COINED_WORDS = {
  "nobody (is )?there|nobody (can be asked|to ask)|taken to be there": "non-interactive",
  "doubt(s|ed)?|remarks?": "warning",
  "pass(es|ed|ing)? over": "skipped or ignored",
};

function coinedWords(text: string): string[] {
  return Object.entries(COINED_WORDS).flatMap(([phrases, plainWord]) => {
    const pattern = new RegExp(`\\b(${phrases.replaceAll(" ", "\\s+")})\\b`, "gi");
    return [...text.matchAll(pattern)].map(([phrase]) => `"${phrase.replace(/\s+/g, " ")}": write ${plainWord}`);
  });
}

Deno.test("every page uses the field's words", () => {
  assert.deepEqual(coinedWords("Remarkably, it is passed\nover."), ['"passed over": write skipped or ignored']);

  const found = pages.flatMap((page) => {
    const text = Deno.readTextFileSync(`${ROOT}/${page}`);
    // The changelog quotes the messages of earlier releases.
    const checked = page === "CHANGELOG.md" ? text.replace(/`[^`]*`/g, "") : text;
    return coinedWords(checked).map((problem) => `${page}: ${problem}`);
  });
  assert.deepEqual(found, []);
});

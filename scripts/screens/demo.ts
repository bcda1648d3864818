// The README's recording: belt in bash on a real pty, asking for what is missing, and then refusing to ask in CI.
import { UNICODE_SPINNER_FRAMES } from "../../src/terminal/theme/defaults.ts";
import { folder } from "../../tests/support/folder.ts";
import { ROOT } from "../../tests/support/process.ts";
import { Terminal } from "../../tests/support/pty.ts";
import { CURSOR, Recorder } from "./recorder.ts";
import type { Recording } from "./svg.ts";

export const PICTURE = `${ROOT}/docs/images/demo.svg`;

const TOOLBELT = `name: shop
commands:
  deploy:
    options:
      stage: { choices: [staging, prod], required: true }
      regions: { type: multiselect, choices: [eu, us, asia], required: true }
    steps:
      - { title: Build the site, run: ./build }
      - { title: "Upload to {{stage}}", run: "./upload {{stage}} {{regions}}" }
`;

/** Stands in for both of the steps' programs. It runs until the recording has seen enough of its spinner. */
const WORK = `#!/bin/sh
until [ -e "$0.done" ] || [ ! -e "$0" ]; do sleep 0.05; done
`;

const COLUMNS = 88;
const ROWS = 20;
const SPINNER_TURNS = 2;
const SPINNER_FRAME_MS = 130;
const DOWN = "\x1b[B";
const SHELL_PROMPT = `$ ${CURSOR}`;

async function watchSpinner(recorder: Recorder, title: string): Promise<void> {
  for (let turn = 0; turn < SPINNER_TURNS; turn++) {
    for (const mark of UNICODE_SPINNER_FRAMES) await recorder.shoot(`${mark}  ${title}`, SPINNER_FRAME_MS);
  }
}

export async function recordDemo(): Promise<Recording> {
  using project = folder({ "toolbelt.yaml": TOOLBELT, build: WORK, upload: WORK });
  for (const program of ["build", "upload"]) Deno.chmodSync(`${project.path}/${program}`, 0o755);

  const env = { PS1: "\\[\\e[35m\\]$\\[\\e[0m\\] ", HISTFILE: "" };
  await using terminal = new Terminal(["bash", "--norc", "-i"], {
    cwd: project.path,
    env,
    columns: COLUMNS,
    rows: ROWS,
  });
  const recorder = new Recorder(terminal);

  await recorder.shoot(SHELL_PROMPT, 300);
  await recorder.enter("cat toolbelt.yaml");
  await recorder.shoot(SHELL_PROMPT, 2500);

  await recorder.enter("belt deploy");
  await recorder.shoot(`${CURSOR}› ● staging`, 1200);
  await recorder.press(DOWN, `${CURSOR}› ● prod`, 700);
  await recorder.press("\r", `${CURSOR}› ◻ eu`, 900);
  await recorder.press(" ", `${CURSOR}› ◼ eu`, 400);
  await recorder.press(DOWN, `${CURSOR}› ◻ us`, 400);
  await recorder.press(" ", `${CURSOR}› ◼ us`, 800);
  const still = recorder.shots.length - 1;

  terminal.write("\r");
  await watchSpinner(recorder, "Build the site");
  project.write("build.done", "");
  await watchSpinner(recorder, "Upload to prod");
  project.write("upload.done", "");
  await recorder.shoot(SHELL_PROMPT, 2500);

  await recorder.enter("CI=true belt deploy");
  await recorder.shoot(SHELL_PROMPT, 4500);

  const title =
    "belt deploy asks for a stage and regions, and runs its steps. In CI it lists the missing flags instead.";
  return { title, columns: COLUMNS, shots: recorder.shots, still };
}

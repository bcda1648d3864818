import { type FullOutput, output } from "../../mod.ts";
import { getRedactor } from "../../src/output/redaction.ts";
import type { StartOptions } from "../../src/testing/mod.ts";
import { TestHost } from "../../src/testing/test_host.ts";

export const SECRET = "hunter2secret";

/** All that is written, escape codes included, when both streams are a terminal or both are not. */
export async function written(work: (ui: FullOutput) => unknown, options: StartOptions = {}): Promise<string> {
  let text = "";
  const stream = { isTerminal: () => options.terminal !== false, write: (data: unknown) => void (text += data) };
  const test = new TestHost(options);
  Object.assign(test.tty, { write: stream.write });

  const host = { ...test.host, stdout: stream, stderr: stream };
  getRedactor(host).add(SECRET);
  await work(await output({ host }));

  return text.replaceAll("\r\n", "\n");
}

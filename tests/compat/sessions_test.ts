import { filesUnder, readSession, RELEASE, replay, scratchCopy } from "./session.ts";

for (const name of filesUnder(`${RELEASE}/sessions`)) {
  Deno.test(`${name} gives what the release gave`, async () => {
    const session = readSession(name);
    using scratch = scratchCopy(session.folder);
    await replay(session, scratch);
  });
}

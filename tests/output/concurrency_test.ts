// The scheduler, under seeded random workloads. The test decides when each job ends, so no timer is involved.
import assert from "node:assert/strict";
import { CancelledError } from "../../src/core/errors.ts";
import { runConcurrently } from "../../src/output/stopping/concurrency.ts";

const SEEDS = 500;

function createRandom(seed: number): (limit: number) => number {
  let state = seed;

  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % limit;
  };
}

/** Lets every promise that can go on do so. */
async function settle(): Promise<void> {
  for (let turn = 0; turn < 20; turn++) await Promise.resolve();
}

async function checkWorkload(seed: number): Promise<void> {
  const random = createRandom(seed);
  const count = random(12);
  const concurrency = [1, 2, 3, 5, Infinity][random(5)];
  const keepsGoing = random(2) === 0;

  const started: number[] = [];
  const running = new Map<number, { signal: AbortSignal; end: PromiseWithResolvers<void> }>();
  const jobs = Array.from({ length: count }, (_, index) => (signal: AbortSignal) => {
    const end = Promise.withResolvers<void>();
    started.push(index);
    running.set(index, { signal, end });
    return end.promise;
  });

  const reported: [unknown, number][] = [];
  function onFailure(error: unknown, index: number): "continue" {
    reported.push([error, index]);
    return "continue";
  }

  const outer = new AbortController();
  let outcome: { error?: unknown } | undefined;
  runConcurrently(jobs, { concurrency, signal: outer.signal, onFailure: keepsGoing ? onFailure : undefined })
    .then(() => outcome = {}, (error) => outcome = { error });

  const expectedReports: [unknown, number][] = [];
  let stopReason: unknown;
  let endedCount = 0;
  let expectedStarts = Math.min(count, concurrency);

  while (await settle(), running.size > 0) {
    assert.equal(outcome, undefined, "it ended before its jobs");
    assert.deepEqual(started, [...Array(expectedStarts).keys()]);
    for (const { signal } of running.values()) assert.equal(signal.reason, stopReason);

    if (random(25) === 0) {
      outer.abort(new Error("from outside"));
      stopReason ??= outer.signal.reason;
    }

    const index = [...running.keys()][random(running.size)];
    const { end } = running.get(index)!;
    running.delete(index);
    endedCount++;

    const roll = random(20);
    if (roll < 14) {
      end.resolve();
    } else {
      const isCancel = roll === 19;
      const error = isCancel ? new CancelledError() : new Error(`job ${index}`);
      end.reject(error);

      if (!keepsGoing || isCancel) stopReason ??= error;
      else if (!stopReason) expectedReports.push([error, index]);
    }

    if (!stopReason) expectedStarts = Math.min(count, endedCount + concurrency);
  }

  assert.ok(outcome, "it did not end with its jobs");
  assert.equal(outcome.error, stopReason);
  assert.equal(started.length, stopReason ? expectedStarts : count);
  assert.deepEqual(reported, expectedReports);
}

Deno.test("jobs start in order and fill the limit, none starts after a stop, and all are waited for", async () => {
  for (let seed = 1; seed <= SEEDS; seed++) {
    await checkWorkload(seed).catch((cause) => {
      throw new Error(`Seed ${seed} failed`, { cause });
    });
  }
});

Deno.test("a job that throws at once fails like any other", async () => {
  const error = new Error("at once");
  const jobs = [() => {
    throw error;
  }, () => assert.fail("it was started")];

  await assert.rejects(runConcurrently(jobs, { concurrency: 1 }), (thrown) => thrown === error);
});

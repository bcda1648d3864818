// The work of a `wait` step: trying its target again and again.
import { FailedError, TimeoutError, UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/path_kind.ts";
import { formatDuration } from "../../options/parse/duration.ts";
import { sleep } from "../../output/stopping/timing.ts";
import { systemReason } from "../../platform/error_text.ts";
import type { Host } from "../../platform/host.ts";
import { systemOf } from "../../platform/mod.ts";
import type { StepState } from "../steps/action.ts";
import { renderPath } from "../template/paths.ts";
import type { Runnable } from "../template/runnable/runnable.ts";
import { render, type Template } from "../template/template.ts";
import { resolveFolder } from "./environment.ts";
import { runProbe } from "./program.ts";

export type WaitTarget =
  | { readonly type: "http"; readonly address: Template; readonly status?: number }
  | { readonly type: "tcp"; readonly address: Template }
  | { readonly type: "file"; readonly path: Template }
  | { readonly type: "command"; readonly program: Runnable };

interface Wait {
  readonly target: WaitTarget;
  readonly timeout: number;
  readonly interval: number;
  /** What the error calls the target. */
  name(): string;
}

type Readiness = { readonly isReady: true } | { readonly isReady: false; readonly reason: string };

/** Makes one try. */
type Probe = (signal: AbortSignal) => Readiness | Promise<Readiness>;

const READY: Readiness = { isReady: true };
const WEB_SCHEME = /^https?:\/\//;
/** `8080`, `db:5432` or `[::1]:8080`. */
const HOST_AND_PORT = /^(?:\[?(.+?)\]?:)?(\d{1,5})$/;
const MAX_PORT = 65535;

function notReady(reason: string): Readiness {
  return { isReady: false, reason };
}

/** Tries until the target is ready, or throws `TimeoutError` with the last reason why it was not. */
export async function waitUntilReady({ target, timeout, interval, name }: Wait, state: StepState): Promise<void> {
  const { host } = state.context;
  const probe = createProbe(target, state);

  const expiry = new AbortController();
  const signal = AbortSignal.any([state.signal, expiry.signal]);
  const cancelTimer = host.after(timeout, () => expiry.abort());
  let lastReason = "no answer";

  try {
    while (!signal.aborted) {
      const readiness = await tryOnce(probe, signal);
      if (readiness.isReady) return;

      // A try that was cut short says nothing about the target.
      if (!signal.aborted) lastReason = state.mask(readiness.reason);
      state.showProgress?.(lastReason);
      await sleep(host, interval, signal);
    }
  } finally {
    cancelTimer();
  }

  state.signal.throwIfAborted();
  throw new TimeoutError(`Timed out after ${formatDuration(timeout)} waiting for ${name()}: ${lastReason}`);
}

async function tryOnce(probe: Probe, signal: AbortSignal): Promise<Readiness> {
  try {
    return await probe(signal);
  } catch (error) {
    if (signal.aborted) return notReady("it was stopped");

    throw error;
  }
}

function createProbe(target: WaitTarget, state: StepState): Probe {
  const { step, context } = state;

  switch (target.type) {
    case "command":
      return commandProbe(target.program, state);
    case "file":
      return fileProbe(context.host, renderPath(target.path, context, resolveFolder(step.environment, context)));
    case "http":
      requireNetwork(context.host);
      return httpProbe(render(target.address, context), target.status);
    case "tcp":
      requireNetwork(context.host);
      return tcpProbe(context.host, render(target.address, context));
  }
}

function requireNetwork(host: Host): void {
  if (!host.may("net")) throw new FailedError("Cannot use the network", { hint: "Run with --allow-net." });
}

function commandProbe(program: Runnable, { step, context }: StepState): Probe {
  return async (signal) => {
    const { status, output } = await runProbe(program, step.environment, context, signal);
    if (status === 0) return READY;

    const lastLine = output.trim().split("\n").at(-1);
    return notReady(lastLine || `status ${status}`);
  };
}

function fileProbe(host: Host, path: string): Probe {
  return () => {
    const kind = pathKind(host, path);

    return kind === "file" || kind === "folder" ? READY : notReady("it does not exist");
  };
}

function httpProbe(address: string, wantedStatus: number | undefined): Probe {
  if (!WEB_SCHEME.test(address) || !URL.canParse(address)) {
    throw new UsageError(`"${address}" is not a web address`, { hint: "Start it with http:// or https://." });
  }

  const wantsRedirect = wantedStatus !== undefined && wantedStatus >= 300 && wantedStatus < 400;

  return async (signal) => {
    try {
      const response = await fetch(address, { signal, redirect: wantsRedirect ? "manual" : "follow" });
      await response.body?.cancel();

      const isWanted = wantedStatus ? response.status === wantedStatus : response.ok;
      return isWanted ? READY : notReady(`status ${response.status}`);
    } catch (error) {
      return notReady(describeFetchError(error));
    }
  };
}

/** A failed fetch lists every layer that it went through. Only the last says what happened. */
function describeFetchError(error: unknown): string {
  return systemReason((error as Error).cause ?? error).replace(/^.*: /, "");
}

function tcpProbe(host: Host, address: string): Probe {
  const [, hostname = "localhost", digits] = HOST_AND_PORT.exec(address) ?? [];
  const port = Number(digits);
  if (!digits || port > MAX_PORT) throw new UsageError(`"${address}" is not a port or a host:port`);

  // A server may listen on either loopback address alone.
  const hostnames = hostname === "localhost" ? ["127.0.0.1", "::1"] : [hostname];

  return async (signal) => {
    const results = await Promise.all(hostnames.map((name) => tryPort(host, name, port, signal)));

    return results.find(({ isReady }) => isReady) ?? results[0];
  };
}

async function tryPort(host: Host, hostname: string, port: number, signal: AbortSignal): Promise<Readiness> {
  try {
    await systemOf(host).probePort(hostname, port, signal);
    return READY;
  } catch (error) {
    return notReady(systemReason(error));
  }
}

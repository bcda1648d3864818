import { FailedError, TimeoutError, UsageError } from "../../core/errors.ts";
import { pathKind } from "../../files/paths.ts";
import { formatDuration } from "../../options/scalars.ts";
import { sleep } from "../../output/timing.ts";
import { messageOf, systemReason } from "../../platform/error_text.ts";
import type { Setting, WaitAction } from "../compile/compile_steps.ts";
import { runQuietly } from "../run/run_command.ts";
import { folderOf } from "../run/step_setting.ts";
import { renderPath } from "../template/confined_path.ts";
import { render, type TemplateContext } from "../template/template.ts";

/** One try. It gives the reason why the thing is not ready, or nothing if it is. */
type Probe = (signal: AbortSignal) => Promise<string | undefined>;

export function describeWait({ target }: WaitAction, frame: TemplateContext, hide: (text: string) => string): string {
  if ("command" in target) return `\`${target.command.show(frame, hide)}\` to succeed`;
  if ("tcp" in target) return hide(`port ${render(target.tcp, frame)}`);
  return hide(render("http" in target ? target.http : target.file, frame));
}

function httpProbe(address: string, wanted: number | undefined): Probe {
  if (!/^https?:\/\//.test(address) || !URL.canParse(address)) {
    throw new UsageError(`"${address}" is not a web address`, { hint: "Start it with http:// or https://." });
  }
  return async (signal) => {
    try {
      const response = await fetch(address, {
        signal,
        redirect: wanted && wanted >= 300 && wanted < 400 ? "manual" : "follow",
      });
      await response.body?.cancel();
      return (wanted ? response.status === wanted : response.ok) ? undefined : `status ${response.status}`;
    } catch (error) {
      return messageOf((error as Error).cause ?? error).replace(/^.*: /, "").replace(/ \(os error \d+\)/, "");
    }
  };
}

function tcpProbe(address: string): Probe {
  const [, hostname = "localhost", port] = /^(?:\[?(.+?)\]?:)?(\d{1,5})$/.exec(address) ?? [];
  if (!port || Number(port) > 65535) throw new UsageError(`"${address}" is not a port or a host:port`);
  // A server may listen on either loopback address alone.
  const hostnames = hostname === "localhost" ? ["127.0.0.1", "::1"] : [hostname];
  return async (signal) => {
    const reasons = await Promise.all(
      hostnames.map((hostname) =>
        Deno.connect({ hostname, port: Number(port), signal }).then(
          (connection) => void connection.close(),
          systemReason,
        )
      ),
    );
    return reasons.includes(undefined) ? undefined : reasons[0];
  };
}

function probeFor({ target }: WaitAction, setting: Setting, frame: TemplateContext): Probe {
  if ("command" in target) {
    return async (signal) => {
      const { status, errors } = await runQuietly(target.command, setting, frame, signal, false);
      return status === 0 ? undefined : errors.trim().split("\n").at(-1) || `status ${status}`;
    };
  }
  if ("file" in target) {
    const path = renderPath(target.file, frame, folderOf(setting, frame));
    return () =>
      Promise.resolve(["file", "folder"].includes(pathKind(frame.host, path)) ? undefined : "it does not exist");
  }
  if (!frame.host.may("net")) throw new FailedError("Cannot use the network", { hint: "Run with --allow-net." });
  return "http" in target ? httpProbe(render(target.http, frame), target.status) : tcpProbe(render(target.tcp, frame));
}

/** Tries until the thing is ready, or throws `TimeoutError` with the last reason. */
export async function waitFor(
  action: WaitAction,
  setting: Setting,
  frame: TemplateContext,
  { signal, hide, onReason }: {
    signal: AbortSignal;
    hide: (text: string) => string;
    onReason?: (reason: string) => void;
  },
): Promise<void> {
  const probe = probeFor(action, setting, frame);
  const expiry = new AbortController();
  const either = AbortSignal.any([signal, expiry.signal]);
  const cancel = frame.host.after(action.timeout, () => expiry.abort());
  let last = "no answer";
  try {
    while (!either.aborted) {
      const reason = await probe(either).catch((error) => either.aborted ? last : Promise.reject(error));
      if (reason === undefined) return;
      if (!either.aborted) last = hide(reason);
      onReason?.(last);
      await sleep(frame.host, action.interval, either);
    }
  } finally {
    cancel();
  }
  signal.throwIfAborted();
  throw new TimeoutError(
    `Timed out after ${formatDuration(action.timeout)} waiting for ${describeWait(action, frame, hide)}: ${last}`,
  );
}

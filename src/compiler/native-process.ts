import type { ChildProcess } from "node:child_process";
import type { Sync } from "./native-modules";

type Request = (...args: unknown[]) => unknown;

interface Channel {
  child?: ChildProcess;
  requestSync: Request;
  requestBinarySync: Request;
}

/**
 * Makes each request to a compiler that has died throw the error that `explain` gives.
 *
 * The API has no public way to hear of that, so this reaches for its channel. A request must not even be sent:
 * Node has closed the pipe by then, and the channel would write to whichever file has its number now.
 */
export function whenProcessEnds(api: Sync.API, explain: (cause: unknown) => Error): void {
  const channel = channelOf(api);
  if (!channel) return;
  for (const method of ["requestSync", "requestBinarySync"] as const) {
    const send = channel[method].bind(channel);
    channel[method] = (...args) => {
      const { child } = channel;
      const end = child?.signalCode ?? child?.exitCode ?? undefined;
      if (end !== undefined || child?.stdin?.destroyed) throw explain(end);
      try {
        return send(...args);
      } catch (error) {
        const { code = "", message } = error as NodeJS.ErrnoException;
        throw /^(EPIPE|ECONNRESET|EBADF|EOF)$/.test(code) || message.startsWith("Unexpected EOF")
          ? explain(error)
          : error;
      }
    };
  }
}

export function processOf(api: Sync.API): ChildProcess | undefined {
  return channelOf(api)?.child;
}

function channelOf(api: Sync.API): Channel | undefined {
  return (api as unknown as { client?: { transport?: Channel } }).client?.transport;
}

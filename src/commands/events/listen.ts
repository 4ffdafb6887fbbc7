// The shape of every command that waits for events.
import {
  EVENT_TYPES,
  type EventKind,
  type EventType,
  type LibvirtEvent,
  onClose,
  type SubscribeOptions,
  subscribe,
} from "../../libvirt/events.ts";
import { type Connection, unless } from "../../libvirt/index.ts";
import { asLines } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import {
  type Arguments,
  type Command,
  type Context,
  choice,
  command,
  flag,
  lines,
  type Option,
  type Options,
  optional,
  type Result,
  result,
  seconds,
} from "../frame/index.ts";

export const listening = {
  loop: flag("keep going until the timeout or Ctrl-C, and not only until the first event"),
  timeout: seconds("stop after this many seconds"),
  timestamp: flag("put the time before each event"),
};

/** An event's line without its newline, and its facts for JSON. */
export interface Report {
  text: string;
  data: object;
}

type Ending = "event" | "timeout" | "interrupt" | "lost";

const REMARKS: Partial<Record<Ending, string[]>> = {
  timeout: ["event loop timed out"],
  interrupt: ["event loop interrupted"],
};

/** Prints what the subscriptions that `start` makes report. They end with the command. */
export async function listen(
  { loop, timeout, timestamp }: Arguments<typeof listening>,
  context: Context,
  start: (host: Connection, report: (event: Report) => void) => Promise<unknown>,
): Promise<Result | undefined> {
  const host = await context.connect();
  const ended = new AbortController();
  const end = (ending: Ending): void => ended.abort(ending);
  const ending = new Promise<Ending>((resolve) =>
    ended.signal.addEventListener("abort", () => resolve(ended.signal.reason)),
  );
  context.signal.addEventListener("abort", () => end("interrupt"));
  let count = 0;
  await start(host, ({ text, data }) => {
    if (ended.signal.aborted) return;
    const time = new Date().toISOString();
    const prefix = timestamp ? `${time.replace("T", " ").replace("Z", "+0000")}: ` : "";
    context.emit(result({ time, ...data }, () => `${prefix}${text}\n`));
    count++;
    if (!loop) end("event");
  });
  const stopWatching = await unless(onClose(host, () => end("lost")));
  const timer = timeout && setTimeout(end, timeout * 1000, "timeout");
  const endedBy = await ending;
  clearTimeout(timer);
  await stopWatching?.();
  if (endedBy === "lost") throw new UserError("The connection to the hypervisor was lost");

  const summary = result({ received: count, endedBy }, () =>
    asLines([...(REMARKS[endedBy] ?? []), `events received: ${count}`]),
  );
  if (!context.json) return { ...summary, exitStatus: count > 0 ? 0 : 1 };
  // Every line of the stream is one JSON value, and so is the last.
  context.emit(summary);
  if (count === 0) throw new UserError("No event came");
  return undefined;
}

interface EventShape<Kind extends EventKind> {
  name: string;
  summary: string;
  kind: Kind;
  /** The option that narrows the events to one object, and its name. */
  subject: [string, Option<NonNullable<SubscribeOptions<Kind>["object"]>>];
  /** Whether it has `--all`. */
  all?: boolean;
  describe(event: LibvirtEvent<Kind>): Report;
}

export function eventCommand<Kind extends EventKind>({
  kind,
  subject: [noun, subject],
  all,
  describe,
  ...shape
}: EventShape<Kind>): Command {
  const types = Object.keys(EVENT_TYPES[kind]) as EventType<Kind>[];
  const everyType: Options = all ? { all: flag("wait for events of every type") } : {};
  return command<Options>({
    ...shape,
    description: "It fails if no event came. With --json each event is a line, and a last line counts them.",
    connection: { events: true },
    options: {
      [noun]: { ...optional(subject), description: `only the events of this ${noun}` },
      event: choice("the type of event to wait for", types),
      ...everyType,
      ...listening,
      list: flag("list the types of event"),
    },
    oneOf: [["event", ...Object.keys(everyType), "list"]],
    run(args, context) {
      if (args.list) return lines(types, String);
      const object = args[noun] as SubscribeOptions<Kind>["object"];
      return listen(args as Arguments<typeof listening>, context, async (host, report) => {
        const onEvent = (event: LibvirtEvent<Kind>): void => {
          const { text, data } = describe(event);
          report({ text, data: { type: event.type, [noun]: event.name, uuid: event.uuid, ...data } });
        };
        if (!args.all) return subscribe(host, kind, args.event as EventType<Kind>, onEvent, { object });
        // An older host lacks some of the types.
        for (const type of types) await unless(subscribe(host, kind, type, onEvent, { object }));
        return undefined;
      });
    },
  });
}

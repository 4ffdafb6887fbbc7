import { fails, onBuiltIn } from "../support/side-by-side.ts";

// Events themselves are compared in test/commands/events.test.ts, where both programs listen at once.
onBuiltIn("events", {
  cases: [
    ...["event", "net-event", "pool-event", "nodedev-event", "secret-event"].flatMap((name) => [
      `${name} --list`,
      fails(name),
      fails(`${name} --event nope`),
      fails(`${name} --event lifecycle --timeout 0`),
    ]),
    fails("event nope lifecycle"),
    fails("event test lifecycle 1"),
    fails("qemu-monitor-event test"),
  ],
});

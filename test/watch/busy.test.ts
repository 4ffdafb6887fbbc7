import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, beforeAll, expect, it } from "vitest";
import { eventually, tempDir, virtformOk } from "../support/cli.ts";
import { describeWithRoot, startDaemon } from "../support/daemon.ts";
import { guestImage, serialXml, waitForConsole } from "../support/guest.ts";
import { stuckFile } from "../support/stuck-file.ts";
import { becomes, manifest, save, startWatch } from "./support.ts";

describeWithRoot("watching a guest that is in the middle of a job", () => {
  let here;
  let there;
  let dir;
  let declare;

  beforeAll(async () => {
    [here, there] = await Promise.all([startDaemon(), startDaemon()]);
    await here.link(there);
    dir = tempDir();
    const xml = `<domain><devices>${serialXml(here, "guest")}</devices></domain>`;
    const spec = { type: "qemu", memory: "192MiB", boot: await guestImage(), xml };
    declare = (title) => save(dir, "guest.yaml", manifest("Domain", "guest", { ...spec, title }));
    declare("at rest");
    await virtformOk(["apply", "-c", here.uri, dir, "--yes"]);
    await waitForConsole(here, "guest", "guest ready");
  });
  afterAll(() => Promise.all([here?.stop(), there?.stop()]));

  it.each([
    ["a save", (file) => ["save", "guest", file]],
    ["a snapshot", (file) => ["snapshot-create-as", "guest", "--memspec", `file=${file}`, "--no-metadata"]],
    ["a migration", () => ["migrate", "guest", there.uri, "--live", "--p2p", "--bandwidth", "1"]],
  ])("leaves it alone during %s, and mends it afterwards", async (job, command) => {
    const watch = startWatch(["-c", here.uri, dir]);
    await watch.logs({ event: "connected" });
    const path = join(here.dir, job);
    const { drain } = stuckFile(path);
    const running = here.virsh(...command(path));
    // A question that meets the very start of the job waits 30 s for libvirt's lock, so it is asked anew.
    const jobInfo = () => Promise.race([here.virsh("domjobinfo", "guest"), sleep(1000)]);
    await eventually(async () => (await jobInfo())?.stdout.includes("Unbounded"));
    declare(job);
    expect((await watch.logs({ event: "waiting" })).message).toMatch(
      new RegExp(`is in the middle of .*${job.slice(2)}`),
    );
    expect(await here.virshOk("desc", "guest", "--title", "--config")).not.toBe(job);
    expect(watch.lines({ event: "action" })).toEqual([]);

    await here.virshOk("domjobabort", "guest");
    drain();
    expect((await running).stderr).toContain("canceled by client");
    await watch.logs({ event: "action" });
    expect(await here.virshOk("desc", "guest", "--title")).toBe(job);
    await becomes(here, "guest", "running");
  });
});

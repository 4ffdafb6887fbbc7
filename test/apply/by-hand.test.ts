import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { virtform } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { domain, Lab, network } from "../support/lab.ts";

describeWithDaemon("a command on a managed object", (daemon) => {
  const stderrOf = async (commands) => {
    const { status, stderr } = await virtform(["-c", daemon.uri, commands]);
    expect(status, stderr).toBe(0);
    return stderr;
  };

  beforeAll(async () => {
    const lab = new Lab(daemon, "hand");
    const lan = network("lan", 1, { addresses: [{ cidr: "10.77.1.1/24", dhcp: { hosts: [] } }] });
    const web = domain("web", {
      state: "running",
      cpu: "host-model",
      vcpus: 1,
      maxVcpus: 4,
      autostart: false,
      interfaces: [],
    });
    await lab.declare(lan, web, domain("off", { title: "ours", ignore: ["memory"] })).apply();
  });

  it.each([
    ["setvcpus web 2 --live", "vcpus"],
    ["setvcpus web 3 --config", "vcpus"],
    ["setmem web 32M", "memory"],
    ["autostart web", "autostart"],
    ["attach-interface web network lan --mac 52:54:00:00:00:01 --config", "interfaces[52:54:00:00:00:01]"],
    ["shutdown web", "state"],
    ["destroy web", "state"],
    ["start off", "state"],
    [
      "net-update lan add ip-dhcp-host \"<host mac='52:54:00:00:00:02' ip='10.77.1.2'/>\"",
      "addresses[10.77.1.1].dhcp.hosts[52:54:00:00:00:02]",
    ],
  ])("says that the next apply will undo %s", async (command, field) => {
    const stderr = await stderrOf(command);
    expect(stderr).toContain(`belongs to the stack "hand", and the next apply will undo this (${field}).`);
    expect(stderr).toContain("hold");
  });

  it("says nothing of other fields, of a step back in line, or while the domain is held", async () => {
    expect(
      await stderrOf("desc web --config theirs; start web; destroy off; setmaxmem off 1G --config; dominfo web"),
    ).toBe("");
    expect(await stderrOf("hold web; suspend web; unhold web")).toBe("");
  });

  it("sees a definition that is replaced or removed", async () => {
    const file = join(daemon.dir, "off.xml");
    writeFileSync(file, (await daemon.virshOk("dumpxml off")).replace("<title>ours", "<title>theirs"));
    expect(await stderrOf(`define ${file}`)).toContain("undo this (title)");
    expect(await stderrOf("undefine off")).toContain("undo this (definition)");
  });
});

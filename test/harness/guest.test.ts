import { expect, it } from "vitest";
import { eventually, tempDir } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { bootGuest, guestPort, waitForConsole } from "../support/guest.ts";
import { succeed } from "../support/process.ts";

const files = tempDir({
  "network.xml": `<network><name>lan</name>
    <ip address="10.99.0.1" prefix="24"><dhcp><range start="10.99.0.2" end="10.99.0.99"/></dhcp></ip></network>`,
});

describeWithDaemon("the test guest", (daemon) => {
  it("serves its port, takes and releases devices, and obeys shutdown", async () => {
    await daemon.virshOk("net-create", `${files}/network.xml`);
    await bootGuest(daemon, { name: "guest", network: "lan", agent: true });
    await daemon.virshOk("attach-interface guest network lan --model virtio --mac 52:54:00:00:00:02");
    await daemon.virshOk("setvcpus guest 2");

    const [, address] = /lease eth0 (\S+)\n/.exec(await waitForConsole(daemon, "guest", /lease eth0 \S+\n/));
    expect(await succeed(daemon.exec("bash", ["-c", `cat </dev/tcp/${address}/${guestPort}`]))).toContain("hello");
    await waitForConsole(daemon, "guest", "lease eth1");
    await eventually(async () => (await daemon.virshOk("vcpucount guest --guest")) === "2");
    await daemon.virshOk("detach-interface guest network --mac 52:54:00:00:00:02");
    await eventually(async () => !(await daemon.virshOk("domiflist guest")).includes("52:54:00:00:00:02"));

    await daemon.virshOk("shutdown guest --mode acpi");
    await eventually(async () => (await daemon.virshOk("domstate guest")) === "shut off");
  });
});

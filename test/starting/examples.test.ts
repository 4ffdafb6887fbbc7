import { once } from "node:events";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { describeWithDaemon } from "../support/daemon.ts";
import { projectRoot } from "../support/files.ts";
import { run as runProgram, succeed } from "../support/process.ts";
import { manifest, workbench } from "../support/workbench.ts";

/** For each example, and for the starter of `init`: a question to virsh, and what the answer must show. */
const EXPECTED = {
  "one-guest": [["domblklist", "desktop"], /desktop-root.qcow2.*installer.iso/s],
  cluster: [["net-dumpxml", "cluster"], /name='node-3' ip='10.78.0.13'/],
  "two-tier": [["net-dumpxml", "tiers"], /name='app-2' ip='10.81.0.22'/],
  "routed-lab": [["domiflist", "router"], /outer.*inner/s],
  "uefi-tpm": [["dumpxml", "secure"], /secure='yes'.*<backend type='emulator' version='2.0'/s],
  "raw-xml": [["blkdeviotune", "tuned", "vda"], /total_iops_sec *: 2000/],
  "no-root": [["domiflist", "sandbox"], /user .*virtio/],
  lab: [["list", "--name"], /web-2/],
  starter: [["domblklist", "demo-3"], /demo-3-root.qcow2.*cidata/s],
};

describeWithDaemon("the examples", (daemon) => {
  const { each, write, dir } = workbench();
  const server = createServer((_, response) => response.end(readFileSync(join(dir, "image.qcow2"))));

  beforeAll(async () => {
    await succeed(runProgram("qemu-img", ["create", "-f", "qcow2", join(dir, "image.qcow2"), "16M"]));
    await once(server.listen(0, "127.0.0.1"), "listening");
    writeFileSync(daemon.pathOf("/var/lib/libvirt/images/installer.iso"), Buffer.alloc(2048));
    write(
      "host.yaml",
      manifest("Pool", "default", { path: "/var/lib/libvirt/images" }) +
        manifest("Network", "default", { addresses: [{ cidr: "192.168.122.1/24", dhcp: true }] }),
    );
    cpSync(join(projectRoot, "manifests"), dir, { recursive: true });
    await each(daemon.uri, ["apply host.yaml --yes", "init starter"], { HOME: dir });
  });
  afterAll(() => void server.close());

  it("are all checked", () => {
    expect(Object.keys(EXPECTED)).toEqual(expect.arrayContaining(readdirSync(join(projectRoot, "manifests"))));
  });

  it.each(Object.entries(EXPECTED))(
    "%s is valid, starts, plans as empty and goes again",
    async (name, [question, answer]) => {
      await each(daemon.uri, [`validate ${name}`]);
      // The image comes from loopback, and has no system that could be waited for.
      for (const file of readdirSync(join(dir, name)).filter((each) => each.endsWith(".yaml"))) {
        const text = readFileSync(join(dir, name, file), "utf8");
        const local = text.replace(/https:\/\/\S+/g, `http://127.0.0.1:${server.address().port}/image.qcow2`);
        write(join(name, file), local.replace(/^ *wait:.*\n/m, ""));
      }
      const [, plan] = await each(daemon.uri, [`apply ${name} --yes`, `plan ${name} --json`]);
      expect(JSON.parse(plan)).toMatchObject({ changes: [], pending: [], warnings: [] });
      expect(await daemon.virshOk(...question)).toMatch(answer);
      await each(daemon.uri, [`delete ${name} --yes --force --delete-data`]);
      expect(await daemon.virshOk("list", "--all", "--name")).toBe("");
    },
  );
});

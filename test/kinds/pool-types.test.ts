import { describe, expect, it } from "vitest";
import { schemas } from "../../src/manifest/generated/schemas.ts";
import { manifest, workbench } from "../support/workbench.ts";

describe("a pool of every type", () => {
  const { each, run, write, emptyHost } = workbench();
  const FORMATS = { fs: "ext4", netfs: "nfs", logical: "lvm2", disk: "gpt" };

  it.each(schemas.Pool.properties.type.enum)("goes quiet as %s, with every field and in any spelling", async (type) => {
    const source = {
      hosts: [{ name: "san.test", port: 3260 }],
      dir: "/export//data/",
      devices: ["/dev/sdz"],
      name: "data",
      format: FORMATS[type],
      adapter: "host0",
      initiator: "iqn.2020-01.test:a",
      auth: { type: "chap", username: "u", secret: "0B1E2C3D-0000-4000-8000-00000000000A" },
    };
    const permissions = { mode: "750", owner: -1, group: 0, label: "system_u:object_r:virt_image_t:s0" };
    const xml = "<pool><capacity unit='GiB'>1</capacity></pool>";
    write("p.yaml", manifest("Pool", "p", { type, path: "/srv//p/", permissions, source, xml }));
    const [applied, next] = await each(emptyHost, ["apply p.yaml --yes --json", "plan p.yaml --json"]);
    expect(JSON.parse(applied).results).toEqual([{ kind: "Pool", name: "p", action: "create", status: "done" }]);
    expect(JSON.parse(next)).toMatchObject({ changes: [], pending: [], warnings: [] });
  });

  it("says what libvirt drops", async () => {
    write("p.yaml", manifest("Pool", "p", { source: { name: "data" } }));
    expect((await run(emptyHost, ["plan", "p.yaml"])).stderr).toContain(
      "a pool of type dir has no use for: source/name",
    );
  });
});

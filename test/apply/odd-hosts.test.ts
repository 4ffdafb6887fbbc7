import { expect, it } from "vitest";
import { virtform, virtformOk } from "../support/cli.ts";
import { describeWithDaemon } from "../support/daemon.ts";
import { domain, Lab } from "../support/lab.ts";
import { run, succeed } from "../support/process.ts";

const withMetadata = (name, metadata) =>
  `<domain type='qemu'><name>${name}</name><memory unit='MiB'>64</memory><os><type>hvm</type></os><metadata>${metadata}</metadata></domain>`;

describeWithDaemon("odd names and metadata", (daemon) => {
  it("a script acts on the guest named 1, not on the guest whose id is 1", async () => {
    const bystander = new Lab(daemon, "bystander");
    await bystander.declare(domain("first", { state: "running" })).apply();
    const id = await daemon.virshOk("domid first");
    const lab = new Lab(daemon, "digits");
    const shutdown = { timeout: "1s", force: true };
    for (const spec of [{ state: "running", autostart: true }, { state: "absent" }]) {
      const { stdout } = await lab.declare(domain(id, { shutdown, ...spec })).run("plan", "--script");
      await succeed(run("sh", ["-c", stdout], { env: { LIBVIRT_DEFAULT_URI: daemon.uri } }));
      await lab.expectQuiet();
    }
    await bystander.expectQuiet();
  });

  it("a script holds no control character, and virsh gets them all", async () => {
    const lab = new Lab(daemon, "scripted");
    for (const text of ["a\u009b31m'$x", "--b\u007f\u0085\\n%s"]) {
      const spec = { state: "running", title: text, description: `${text}\n.` };
      const { stdout } = await lab.declare(domain("scripted", spec)).run("plan", "--script");
      expect(stdout).not.toMatch(/[^\P{Cc}\n]/u);
      await succeed(run("sh", ["-c", stdout], { env: { LIBVIRT_DEFAULT_URI: daemon.uri } }));
      expect(await daemon.virshOk("desc scripted --title --live")).toBe(text);
      await lab.expectQuiet();
    }
  });

  it("export escapes control characters, and they load as they were", async () => {
    const lab = new Lab(daemon, "control");
    await lab.declare(domain("control", { title: "a\u009b31m", description: "b\n\u0085\u007f" })).apply();
    const exported = await virtformOk(["-c", daemon.uri, "export", "Domain", "control"]);
    expect(exported).not.toMatch(/[\x7f-\x9f]/);
    const plan = await virtformOk(["-c", daemon.uri, "plan", "-", "--json", "--stack", "control"], { stdin: exported });
    expect(JSON.parse(plan).changes.flatMap(({ fields }) => fields)).toEqual([]);
  });

  it("other programs' metadata stops no plan, and survives an update", async () => {
    const lab = new Lab(daemon, "foreign");
    const deep = "<a:b>".repeat(250) + "</a:b>".repeat(250);
    await lab.byHand("define", withMetadata("odd", `<a:x xmlns:a='urn:a'>${deep}<u:y constructor:z='1'/></a:x>`));
    const theirs = async () => /<a:x.*<\/a:x>/s.exec(await daemon.virshOk("dumpxml odd"))?.[0];
    const before = await theirs();
    await lab.declare(domain("beside")).apply("--prune");
    await lab.declare(domain("odd", { title: "ours" })).apply("--adopt");
    expect(before).toContain("<u:y");
    expect(await theirs()).toBe(before);
    const { stderr } = await virtform(["-c", daemon.uri, "dumpxml odd --xpath //name"]);
    expect(stderr).toMatch(/^error: XPath cannot be used on this XML: .*\n$/);
  });

  it.each([
    "7",
    '{"volumes":[null]}',
    '{"reservations":7}',
    '{"applied":["domain",{"type":1}]}',
    '{"seeds":{"cloudInit":[]}}',
  ])("our own record, edited into %s, stops only its own domain", async (record) => {
    const lab = new Lab(daemon, "edited");
    const mark = `<v:managed xmlns:v='urn:virtform:v1' format='1' stack='edited'>${record}</v:managed>`;
    await lab.byHand("define", withMetadata("edited", mark));
    const refusal = await lab.declare(domain("edited")).refused("plan");
    const other = new Lab(daemon, "unedited").declare(domain("unedited"));
    const { status } = await other.run("plan", "--prune");
    await daemon.virshOk("undefine edited");
    expect(refusal).toContain('metadata of "edited" is damaged');
    expect(status).toBe(0);
  });
});

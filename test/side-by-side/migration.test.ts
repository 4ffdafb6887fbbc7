import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { startDaemon } from "../support/daemon.ts";
import { fails, onDaemon } from "../support/side-by-side.ts";

let destination;
const migrate = "migrate vm qemu+unix:///system?socket=$DIR/destination";
const xml = (title) => `<domain type="qemu"><name>vm</name><uuid>11111111-2222-4333-8444-555555555555</uuid>
  <title>${title}</title><memory unit="MiB">16</memory><os><type arch="x86_64">hvm</type></os></domain>`;

/** Describes the domain that arrived, and removes it. */
async function arrival() {
  const name = await destination.virshOk("list --all --name");
  if (!name) return "nothing";
  const look = `domstate ${name}; desc ${name} --title; desc ${name} --title --config`;
  return `${name} ${(await destination.virsh(`${look}; destroy ${name}; undefine ${name}`)).stdout}`;
}

const moving = (words) => ({
  setup: "define vm.xml; start vm",
  run: `${migrate} ${words}`,
  inspect: arrival,
  check: "list --all --name",
  cleanup: "destroy vm",
});

onDaemon("migration", {
  files: { "vm.xml": xml("first"), "live.xml": xml("running"), "saved.xml": xml("saved") },
  async prepare(source) {
    destination = await startDaemon();
    await source.link(destination);
    symlinkSync(destination.socket, join(source.dir, "destination"));
  },
  teardown: () => destination?.stop(),
  setup: "define vm.xml",
  cases: [
    ...[
      "",
      "--live --offline",
      "--offline",
      "--timeout 5",
      "--live --timeout-suspend",
      "--live --timeout 5 --timeout-postcopy",
      "--postcopy-after-precopy",
      "--persistent-xml vm.xml",
      "--copy-storage-all --copy-storage-inc",
      "--copy-storage-synchronous-writes",
      "--tunneled",
      "--direct",
      "--xml missing.xml",
      "--bandwidth x",
    ].map((words) => fails(`${migrate} ${words}`)),
    fails("migrate vm qemu+unix:///system?socket=$DIR/nowhere --offline --persistent"),
    { ...moving("--offline --persistent --undefinesource"), setup: "define vm.xml" },
    moving(
      "--live --verbose --persistent --undefinesource --xml live.xml --persistent-xml saved.xml --parallel --parallel-connections 2 --auto-converge --auto-converge-initial 20 --auto-converge-increment 5",
    ),
    moving(
      "--p2p --tunnelled --suspend --dname other --compressed --comp-methods xbzrle --bandwidth 1000 --unsafe --change-protection --abort-on-error",
    ),
  ],
});

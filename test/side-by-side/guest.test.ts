import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../support/eventually.ts";
import { bootGuest, imageDisk } from "../support/guest.ts";
import { fails, onBuiltIn, onDaemon } from "../support/side-by-side.ts";

/** The first bytes of a file that the run wrote. */
const startOf =
  (name) =>
  ({ dir }) => {
    const start = readFileSync(join(dir, name)).subarray(0, 4).toString("latin1");
    rmSync(join(dir, name));
    return start;
  };

onBuiltIn("guest commands", {
  cases: [
    "domfsinfo test; domfsfreeze test /boot; domfsfreeze test; domfsthaw test --mountpoint / /boot; domfstrim test 4096 /",
    fails("domfsfreeze test /nope"),
    fails("domfstrim test x"),
    "set-user-password test root secret --encrypted",
    ...[
      "KEY_LEFTCTRL KEY_C",
      "--holdtime 1 0x1e 036 30",
      "--codeset win32 VK_ESCAPE",
      "--codeset os_x ANSI_A",
      "--codeset rfb 1",
    ].map((words) => `send-key test ${words}`),
    ...["", "key_a", "65536", "--codeset xt KEY_A", "--codeset nope 1", "--holdtime x 1", "1 ".repeat(17)].map(
      (words) => fails(`send-key test ${words}`),
    ),
    ...["15", "term", "SIGHUP", "sig_rt32"].map((signal) => `send-process-signal test 1 ${signal}`),
    ...["1 nope", "1 65", "2 term", "x term"].map((words) => fails(`send-process-signal test ${words}`)),
    { run: "screenshot test", mask: [/\d{4}-[\d:-]+/] },
    { run: "screenshot test shot", inspect: startOf("shot") },
    fails("screenshot test missing/shot"),
    fails("qemu-attach 1"),
    fails("lxc-enter-namespace test --noseclabel -- /bin/true"),
  ],
});

let host;
const agent = async (execute, args) =>
  JSON.parse(await host.virshOk("qemu-agent-command", "vm", JSON.stringify({ execute, arguments: args }))).return;

async function inGuest(script) {
  const { pid } = await agent("guest-exec", { path: "/bin/sh", arg: ["-c", script], "capture-output": true });
  const outcome = await eventually(async () => {
    const status = await agent("guest-exec-status", { pid });
    return status.exited && status;
  });
  return Buffer.from(outcome["out-data"] ?? "", "base64").toString();
}

const keys = (run) => ({ setup: "set-user-sshkeys vm root one --reset", run, check: "get-user-sshkeys vm root" });
const ping = `'{"execute":"guest-ping"}'`;

onDaemon("guest commands", {
  files: { one: "ssh-ed25519 AAAA one\n", two: "ssh-ed25519 BBBB two\nssh-ed25519 CCCC three", none: "" },
  mask: [/(?<=libvirt-)\d+/],
  async prepare(daemon) {
    host = daemon;
    const devices = `${await imageDisk(daemon, "disk")}<video><model type="vga"/></video>`;
    await bootGuest(daemon, { name: "vm", agent: true, devices });
    await daemon.virshOk("setvcpus vm 2");
    // The guest has no accounts of its own, and the agent finds chpasswd only on the default path.
    await inGuest(`PATH=/bin; echo root:x:0:0::/tmp:/bin/sh >/etc/passwd; rm -f /bin/chpasswd
      printf '#!/bin/sh\n{ echo "$@"; /bin/cat; } >/tmp/password' >/bin/chpasswd; chmod +x /bin/chpasswd`);
    await eventually(async () => /online *: 0-1/.test(await daemon.virshOk("guestvcpus vm")));
  },
  cases: [
    "guestinfo vm",
    "guestinfo vm --os --hostname; guestinfo vm --user --timezone --filesystem; guestinfo vm --disk --interface",
    "domfsinfo vm; domfsfreeze vm; domfsthaw vm; domfstrim vm",
    { run: "guestvcpus vm 1 --disable; guestvcpus vm; guestvcpus vm 1 --enable", check: "guestvcpus vm" },
    ...["1", "--enable", "1 --enable --disable", "9 --enable"].map((words) => fails(`guestvcpus vm ${words}`)),
    "guest-agent-timeout vm --timeout 30; guest-agent-timeout vm",
    fails("guest-agent-timeout vm --timeout -3"),
    {
      run: "set-user-password vm root hash --encrypted",
      inspect: () => inGuest("/bin/cat /tmp/password; /bin/rm /tmp/password"),
    },
    keys("set-user-sshkeys vm root two"),
    // virsh runs the keys together.
    { ...keys("get-user-sshkeys vm root"), mask: [/(?<=one)\n*/] },
    keys("set-user-sshkeys vm root two --reset"),
    keys("set-user-sshkeys vm root one --remove"),
    keys("set-user-sshkeys vm root --reset"),
    ...["root", "root none", "root one --reset --remove", "nobody one"].map((words) =>
      fails(`set-user-sshkeys vm ${words}`),
    ),
    fails("get-user-sshkeys vm nobody"),
    ...["", "--pretty", "--timeout 5", "--block"].map((words) => `qemu-agent-command vm ${words} ${ping}`),
    ...[`--async --block ${ping}`, `--timeout 0 ${ping}`, "nonsense"].map((words) =>
      fails(`qemu-agent-command vm ${words}`),
    ),
    ...[
      "query-status",
      "query-status --return-value",
      "query-iothreads --pretty",
      "query-pci --pretty --return-value",
      `'{"execute":' '"query-name"}'`,
      `qom-get '"path":"/machine"' '"property":"type"' --return-value`,
      `qom-get '{"path":"/machine",' '"property":"type"}' --pretty`,
      "nope",
      "--hmp info status",
    ].map((words) => `qemu-monitor-command vm ${words}`),
    ...[
      "nope --return-value",
      "qom-get path",
      "--hmp --pretty info",
      "--pass-fds x query-status",
      "--pass-fds 999 query-status",
    ].map((words) => fails(`qemu-monitor-command vm ${words}`)),
    fails("dom-fd-associate vm group 999"),
    fails("dom-fd-associate vm group x"),
    { run: "screenshot vm shot --screen 0", inspect: startOf("shot") },
    fails("screenshot vm shot 1"),
    // virsh can hang on a dump that ends at once, so the failures are in test/commands/jobs.test.ts.
    { run: "dump vm $DIR/core --memory-only --format kdump-zlib --verbose", inspect: startOf("core") },
    {
      run: "migrate-setspeed vm 5; migrate-setspeed vm 7 --postcopy; migrate-setmaxdowntime vm 400; migrate-compcache vm --size 8388608",
      check: "migrate-getspeed vm; migrate-getspeed vm --postcopy; migrate-getmaxdowntime vm",
      cleanup:
        "migrate-setspeed vm 1000; migrate-setspeed vm 0 --postcopy; migrate-setmaxdowntime vm 300; migrate-compcache vm --size 4194304",
    },
    "migrate-getspeed vm; migrate-getspeed vm --postcopy; migrate-getmaxdowntime vm; migrate-compcache vm",
    ...[
      "migrate-setmaxdowntime vm 0",
      "migrate-setspeed vm -1",
      "migrate-compcache vm --size 3",
      "migrate-postcopy vm",
    ].map((run) => fails(run)),
  ],
});

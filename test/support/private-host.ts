import { spawn, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
} from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { eventually } from "./eventually.ts";
import { cacheDir, writeFiles } from "./files.ts";
import { type Running, type RunOptions, run, succeed } from "./process.ts";

export interface DaemonOptions {
  /** The host UUID follows from it. The default is host1, host2 and so on, in order of starting. */
  hostname?: string;
  /** Adds the network filters that libvirt ships, such as clean-traffic. Otherwise the host starts empty. */
  stockFilters?: boolean;
  /** More lines for libvirtd.conf. */
  libvirtdConf?: string;
  /** More lines for qemu.conf. */
  qemuConf?: string;
}

const qemuConf = `user = "root"
group = "root"
swtpm_user = "root"
swtpm_group = "root"
security_driver = "none"
cgroup_controllers = []
namespaces = []
stdio_handler = "file"
remember_owner = 0
`;
const sharedCapabilities = join(cacheDir, "qemu-capabilities");
let hostCount = 0;
let linkCount = 0;

/** What keeps a private daemon from running here, if anything does. */
export function whyNoDaemon(): string | undefined {
  if (process.getuid?.() !== 0) return "this is not run as root";
  if (!existsSync("/usr/sbin/libvirtd")) return "libvirtd is not installed (run scripts/setup.sh test)";
  if (spawnSync("unshare", ["--net", "--mount", "true"]).status !== 0) return "this machine allows no new namespaces";
  return undefined;
}

/** A real libvirtd in namespaces of its own. It ends with this process, and so do its guests. */
export class Daemon {
  readonly hostname: string;
  readonly hostUuid: string;
  readonly #state = mkdtempSync(join(tmpdir(), "vf-host-"));
  /** An empty folder with the same path inside and outside, for pools and files. */
  readonly dir = join(this.#state, "scratch");
  readonly socket = this.pathOf("/run/libvirt/libvirt-sock");
  readonly uri = `qemu+unix:///system?socket=${this.socket}`;
  /** The socket on which the daemon refuses every write. */
  readonly readOnlyUri = `${this.uri}-ro`;
  readonly #capabilities = this.pathOf("/var/cache/libvirt/qemu/capabilities");
  readonly #supervisor;
  readonly #replies;
  readonly #ended;
  /** The machine's id for the first process of the private host. */
  initPid = "";
  #complaints = "";

  private constructor(options: DaemonOptions) {
    this.hostname = options.hostname ?? `host${++hostCount}`;
    const digest = createHash("md5").update(this.hostname).digest("hex");
    this.hostUuid = digest.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
    this.#writeConfiguration(options);

    const script = fileURLToPath(new URL("private-host.sh", import.meta.url));
    // Detached, so that Ctrl-C reaches it only as the end of its input and it can tidy up.
    this.#supervisor = spawn("bash", [script, this.#state, this.hostname], {
      detached: true,
      env: { PATH: "/usr/sbin:/usr/bin:/sbin:/bin" },
    });
    this.#supervisor.stderr.on("data", (text) => {
      this.#complaints += text;
    });
    this.#ended = once(this.#supervisor, "close");
    this.#replies = createInterface(this.#supervisor.stdout)[Symbol.asyncIterator]();
  }

  static async start(options: DaemonOptions = {}): Promise<Daemon> {
    const daemon = new Daemon(options);
    try {
      await daemon.#reply();
      daemon.initPid = onlyChild(onlyChild(String(daemon.#supervisor.pid)));
      await daemon.#launch();
      daemon.#shareCapabilities();
    } catch (error) {
      await daemon.stop();
      throw error;
    }
    return daemon;
  }

  /** Where the machine sees one of the daemon's private paths, such as /var/lib/libvirt/qemu/nvram. */
  pathOf(privatePath: string): string {
    return join(this.#state, privatePath);
  }

  log(): string {
    return readFileSync(this.pathOf("libvirtd.log"), "utf8");
  }

  /** Real virsh on this daemon: words, or one command string. */
  virsh(...args: string[]): Running {
    return run("virsh", ["-c", this.uri, ...args]);
  }

  /** The trimmed output of real virsh, which must succeed. */
  async virshOk(...args: string[]): Promise<string> {
    return (await succeed(this.virsh(...args))).trim();
  }

  /** Runs a program on the private host: it reaches the guests' networks, and ends with the host. */
  exec(program: string, args: readonly string[] = [], options: RunOptions = {}): Running {
    const namespaces = [
      "--net",
      "--mount",
      "--uts",
      "--ipc",
      "--pid",
      "--root",
      `--wdns=${options.cwd ?? process.cwd()}`,
    ];
    return run("nsenter", ["--target", this.initPid, ...namespaces, program, ...args], options);
  }

  /** Ends libvirtd alone. Its guests keep running. */
  kill(signal: "KILL" | "TERM" = "KILL"): Promise<void> {
    return this.#order(signal);
  }

  /** Starts libvirtd again, killing it first if it still runs. */
  async restart(): Promise<void> {
    await this.kill();
    await this.#launch();
  }

  /** Makes libvirtd stop answering while its sockets stay open, like a dead host. */
  freeze(): Promise<void> {
    return this.#order("STOP");
  }

  thaw(): Promise<void> {
    return this.#order("CONT");
  }

  /** Joins two hosts by a cable and teaches each the other's name, so that guests can migrate. Gives their addresses. */
  async link(other: Daemon): Promise<[string, string]> {
    const device = `link${++linkCount}`;
    const addresses: [string, string] = [`192.0.2.${linkCount * 4 + 1}`, `192.0.2.${linkCount * 4 + 2}`];
    const end = (host: Daemon) => ["name", device, "netns", host.initPid];
    const pair = ["link", "add", ...end(this), "type", "veth", "peer", ...end(other)];
    await succeed(run("nsenter", ["--target", this.initPid, "--net", "ip", ...pair]));
    const configure = (host: Daemon, address: string, peer: Daemon, peerAddress: string) => {
      const script = `ip address add ${address}/30 dev ${device}; ip link set ${device} up
        echo ${peerAddress} ${peer.hostname} >>/etc/hosts`;
      return succeed(host.exec("sh", ["-ec", script]));
    };
    await configure(this, addresses[0], other, addresses[1]);
    await configure(other, addresses[1], this, addresses[0]);
    return addresses;
  }

  /** Ends the daemon and its guests, and removes its files. */
  async stop(): Promise<void> {
    this.#supervisor.stdin.end();
    await this.#ended;
  }

  #writeConfiguration({ libvirtdConf = "", qemuConf: moreQemuConf = "", stockFilters }: DaemonOptions): void {
    const settings = `auth_unix_rw = "none"\nauth_unix_ro = "none"\nhost_uuid = "${this.hostUuid}"\n`;
    writeFiles(this.#state, {
      // libvirt takes the first of two lines that set the same thing.
      "etc/libvirt/qemu.conf": `${moreQemuConf}\n${qemuConf}`,
      "etc/libvirt/libvirtd.conf": `${libvirtdConf}\n${settings}`,
      "etc/hosts": `127.0.0.1 localhost\n127.0.1.1 ${this.hostname}\n`,
      "etc/resolv.conf": "",
    });
    for (const dir of [this.dir, this.pathOf("/var/lib/libvirt/images")]) mkdirSync(dir, { recursive: true });
    if (stockFilters) cpSync("/usr/share/libvirt/nwfilter", this.pathOf("/etc/libvirt/nwfilter"), { recursive: true });
    if (existsSync(sharedCapabilities)) cpSync(sharedCapabilities, this.#capabilities, { recursive: true });
  }

  async #launch(): Promise<void> {
    await this.#order("start");
    // Not through virsh, which a test's own settings may lock out.
    await eventually(() => isListening(this.socket), { interval: 20 }).catch(() => {
      throw new Error(`The private libvirtd did not start:\n${this.log()}`);
    });
    await this.virsh("capabilities");
  }

  /** Probing QEMU takes seconds, so the next daemon starts from this one's answers. libvirt checks that they still hold. */
  #shareCapabilities(): void {
    if (!existsSync(this.#capabilities)) return;
    mkdirSync(sharedCapabilities, { recursive: true });
    for (const name of readdirSync(this.#capabilities)) {
      const draft = join(cacheDir, `${name}.${process.pid}`);
      copyFileSync(join(this.#capabilities, name), draft);
      renameSync(draft, join(sharedCapabilities, name));
    }
  }

  #order(order: string): Promise<void> {
    this.#supervisor.stdin.write(`${order}\n`);
    return this.#reply();
  }

  async #reply(): Promise<void> {
    if ((await this.#replies.next()).done) throw new Error(`The private host ended:\n${this.#complaints}`);
  }
}

function onlyChild(pid: string): string {
  return readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").trim();
}

function isListening(path: string): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(path, () => socket.end(() => resolve(true))).on("error", () => resolve(false));
  });
}

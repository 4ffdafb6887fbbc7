// A private daemon, a manifest of many domains, and the same work for virsh.
import { join } from "node:path";
import { virtformOk, writeFiles } from "../test/support/cli.ts";
import { Daemon } from "../test/support/private-host.ts";
import { type Program, virtform } from "./measure.ts";

export interface Shape {
  count: number;
  /** The stack has a network and a pool, and each domain a volume of its own. Otherwise a disk is a path. */
  whole?: boolean;
}

const document = (kind: string, name: string, spec: string): string =>
  `---\napiVersion: virtform/v1\nkind: ${kind}\nmetadata:\n  name: ${name}\nspec:\n${spec}\n`;

export class Site {
  readonly names: string[];
  readonly manifest: string;

  private constructor(
    readonly daemon: Daemon,
    private readonly shape: Shape,
  ) {
    this.names = Array.from({ length: shape.count }, (_, index) => `vm-${index + 1}`);
    this.manifest = join(daemon.dir, "stack.yaml");
  }

  static async with<T>(shape: Shape, work: (site: Site) => Promise<T>): Promise<T> {
    const site = new Site(await Daemon.start(), shape);
    try {
      await site.furnish();
      return await work(site);
    } finally {
      await site.daemon.stop();
    }
  }

  /** Writes the manifest, one document for each domain. `firstVcpus` is the field that a change is made to. */
  declare(firstVcpus = 1): void {
    const { dir } = this.daemon;
    const { whole } = this.shape;
    const domains = this.names.map((name, index) =>
      document(
        "Domain",
        name,
        `  state: stopped
  machine: q35
  memory: 512MiB
  vcpus: ${index === 0 ? firstVcpus : 1}
  disks:
    - ${whole ? "{name: root, pool: bench, size: 1MiB, format: raw}" : `{path: ${dir}/disks/${name}.qcow2, format: qcow2}`}
  interfaces:
    - network: bench`,
      ),
    );
    const shared = [document("Pool", "bench", `  path: ${dir}/pool`), document("Network", "bench", "  mode: isolated")];
    writeFiles(dir, { "stack.yaml": [...(whole ? shared : []), ...domains].join("") });
  }

  plan(uri = this.daemon.uri): Program {
    return { argv: virtform("-c", uri, "plan", this.manifest, "--detailed-exitcode") };
  }

  apply(prints: RegExp): Program {
    return { argv: virtform("-c", this.daemon.uri, "apply", this.manifest, "--yes"), prints };
  }

  /** One virsh, with a command for each domain on its standard input. */
  virshEach(command: (name: string) => string, uri = this.daemon.uri): Program {
    return { argv: ["virsh", "-c", uri], stdin: this.names.map((name) => `${command(name)}\n`).join("") };
  }

  dump(uri = this.daemon.uri): Program {
    return this.virshEach((name) => `dumpxml ${name}`, uri);
  }

  /** Writes each domain's XML, as apply would define it, and gives the file of a name. */
  async render(): Promise<(name: string) => string> {
    const { uri, dir } = this.daemon;
    const rendered = JSON.parse(await virtformOk(["-c", uri, "render", this.manifest, "--json"]));
    for (const { name, xml } of rendered.objects) writeFiles(dir, { [`xml/${name}.xml`]: xml });
    return (name) => join(dir, `xml/${name}.xml`);
  }

  private async furnish(): Promise<void> {
    this.declare();
    if (this.shape.whole) return;
    writeFiles(this.daemon.dir, { "network.xml": "<network><name>bench</name></network>" });
    await this.daemon.virshOk("net-define", join(this.daemon.dir, "network.xml"));
  }
}

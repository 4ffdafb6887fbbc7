// Measures plan, apply and start-up against virsh and bare Node: npm run bench [-- SUITE…]
import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../test/support/cli.ts";
import { whyNoDaemon } from "../test/support/private-host.ts";
import { run } from "../test/support/process.ts";
import { type Figure, machine, type Program, race, time, virtform } from "./measure.ts";
import { withRelay } from "./relay.ts";
import { Site } from "./site.ts";

const node: Program = { argv: [process.execPath, "-e", "0"] };
const created = (count: number): RegExp => new RegExp(`\\b${count} created`);

function report(measure: string, ours: Figure, baseline: string, { ms }: Pick<Figure, "ms">, target?: number): void {
  const ratio = ours.ms / ms;
  const verdict = target === undefined ? "" : `at most ${target}x: ${ratio <= target ? "holds" : "MISSED"}`;
  const cells = [
    measure.padEnd(42),
    `${ours.ms.toFixed(0)} ms`.padStart(8),
    `${ours.peakMb.toFixed(0)} MB`.padStart(7),
    baseline.padEnd(24),
    `${ms.toFixed(0)} ms`.padStart(8),
    `${ratio.toFixed(2)}x`.padStart(6),
    verdict,
  ];
  console.log(cells.join("  ").trimEnd());
}

/** Makes a program start from a host without the domains. */
function fromNothing(site: Site, program: Program): Program {
  const undefine = site.virshEach((name) => `undefine ${name}`);
  return { ...program, prepare: () => run("virsh", undefine.argv.slice(1), { stdin: undefine.stdin }) };
}

const apply = (): Promise<void> =>
  Site.with({ count: 1000 }, async (site) => {
    const fileOf = await site.render();
    const { virsh, ours } = await race(5, {
      virsh: fromNothing(
        site,
        site.virshEach((name) => `define ${fileOf(name)}`),
      ),
      ours: fromNothing(site, site.apply(created(1000))),
    });
    report("First apply, 1,000 domains", ours, "virsh define", virsh, 1);
  });

const plan = (): Promise<void> =>
  Site.with({ count: 1000 }, async (site) => {
    await time(site.apply(created(1000)));
    let vcpus = 1;
    const { virsh, empty, changed } = await race(11, {
      virsh: site.dump(),
      empty: site.plan(),
      changed: { ...site.apply(/\b1 updated/), prepare: () => site.declare(++vcpus) },
    });
    report("Empty plan, 1,000 domains", empty, "virsh dumpxml", virsh, 1.2);
    report("Apply with one field changed", changed, "the empty plan", empty, 1.1);
  });

const start = (): Promise<void> =>
  Site.with({ count: 10 }, async (site) => {
    await time(site.apply(created(10)));
    const { uri } = site.daemon;
    const { bare, ...commands } = await race(41, {
      bare: node,
      "virtform list": { argv: virtform("-c", uri, "list", "--all"), prints: /vm-10/ },
      "virtform help": { argv: virtform("help"), prints: /undefine/ },
      "TAB on a command": { argv: virtform("complete", "--", "dom"), prints: /dominfo/ },
      "TAB on a domain": { argv: virtform("complete", "--", "-c", uri, "start", "vm"), prints: /vm-10/ },
    });
    for (const [name, figure] of Object.entries(commands)) report(name, figure, "node -e 0", bare, 1.7);
  });

/** The empty plan of ten times as many domains, and the first apply that comes before it. */
const growth = (label: string, count: number, whole: boolean, target?: number) => (): Promise<void> =>
  Site.with({ count, whole }, (small) =>
    Site.with({ count: count * 10, whole }, async (large) => {
      const first = await race(1, { small: small.apply(/ created/), large: large.apply(/ created/) });
      const empty = await race(3, { small: small.plan(), large: large.plan() });
      const baseline = `the same for ${count.toLocaleString("en")}`;
      report(`First apply, ${label}`, first.large, baseline, first.small, target);
      report(`Empty plan, ${label}`, empty.large, baseline, empty.small, target);
    }),
  );

const distant = (): Promise<void> =>
  Site.with({ count: 200 }, async (site) => {
    await time(site.apply(created(200)));
    const { virsh, ours } = await withRelay(site.daemon.socket, 20, (uri) =>
      race(3, { virsh: site.dump(uri), ours: site.plan(uri) }),
    );
    report("Empty plan, 200 domains, 20 ms away", ours, "virsh dumpxml", virsh, 0.3);
  });

const volumes = (): Promise<void> =>
  Site.with({ count: 0 }, async ({ daemon }) => {
    const files = Array.from({ length: 5000 }, (_, index) => [`pool/disk-${index + 1}.img`, ""]);
    writeFiles(daemon.dir, Object.fromEntries(files));
    await daemon.virshOk(`pool-define-as big dir --target ${join(daemon.dir, "pool")}; pool-start big`);
    const prints = /disk-5000/;
    const { virsh, bare, ours } = await race(11, {
      virsh: { argv: ["virsh", "-c", daemon.uri, "vol-list", "big"], prints },
      bare: node,
      ours: { argv: virtform("complete", "--", "-c", daemon.uri, "vol-info", "--pool", "big", "disk"), prints },
    });
    report("TAB in a pool of 5,000 volumes", ours, "virsh vol-list and Node", { ms: virsh.ms + bare.ms }, 1);
  });

async function ansible(): Promise<void> {
  if (!existsSync("/usr/lib/python3/dist-packages/ansible_collections/community/libvirt"))
    return console.log("Ansible is skipped: apt install ansible python3-libvirt python3-lxml");
  await Site.with({ count: 50 }, async (site) => {
    const { uri, dir } = site.daemon;
    const fileOf = await site.render();
    const task = {
      "community.libvirt.virt": { uri, command: "define", xml: "{{ lookup('file', item) }}" },
      loop: site.names.map(fileOf),
    };
    const vars = { ansible_python_interpreter: "/usr/bin/python3" };
    writeFiles(dir, {
      "play.json": JSON.stringify([{ hosts: "localhost", gather_facts: false, vars, tasks: [task] }]),
    });
    const play = { argv: ["ansible-playbook", join(dir, "play.json")], prints: /ok=1 .* failed=0/ };
    const first = await race(1, { play: fromNothing(site, play), ours: fromNothing(site, site.apply(created(50))) });
    const again = await race(1, { ours: site.apply(/\b50 unchanged/), play });
    report("First apply, 50 domains", first.ours, "ansible-playbook", first.play);
    report("Second apply, 50 domains", again.ours, "ansible-playbook", again.play);
  });
}

const SUITES: Record<string, () => Promise<void>> = {
  plan,
  apply,
  start,
  scale: growth("10,000 domains", 1000, false, 11),
  whole: growth("2,000 with their own volumes", 200, true),
  distant,
  volumes,
  ansible,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const obstacle = chosen.every((name) => Object.hasOwn(SUITES, name))
  ? whyNoDaemon()
  : `the suites are ${Object.keys(SUITES).join(", ")}`;
if (obstacle) {
  console.error(`Cannot run the benchmark: ${obstacle}.`);
  process.exit(1);
}
console.log(machine());
for (const name of chosen) await SUITES[name]?.();

import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { messageOf, UserError } from "../util/errors.ts";
import type { Controller } from "./controller.ts";
import type { Entry } from "./journal.ts";
import { STATES } from "./records.ts";

type Labels = Record<string, string | undefined>;
type Sample = [labels: Labels, value: number];

export interface Subject {
  isValid: boolean;
  controllers: readonly Controller[];
}

function labelText(labels: Labels): string {
  const quoted = (value: string): string => `"${value.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  const pairs = Object.entries(labels).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${quoted(value)}`,
  );
  return pairs.length > 0 ? `{${pairs.join(",")}}` : "";
}

function family(name: string, help: string, samples: readonly Sample[]): string {
  const type = name.endsWith("_total") ? "counter" : "gauge";
  const lines = samples.map(([labels, value]) => `${name}${labelText(labels)} ${value}\n`);
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join("")}`;
}

/** Prometheus's text format on /metrics, and a health check on /healthz. */
export class Metrics {
  private readonly actions = new Map<string, Sample>();
  private server: Server | undefined;

  constructor(private readonly subject: () => Subject) {}

  count({ event, host, kind, action, status }: Entry): void {
    if (event !== "action" && event !== "failed") return;
    const labels = { host, kind, action, status };
    const id = labelText(labels);
    this.actions.set(id, [labels, (this.actions.get(id)?.[1] ?? 0) + 1]);
  }

  /** Gives the address that it listens on. */
  async listen({ host, port }: { host: string; port: number }): Promise<string> {
    const server = createServer(({ method, url = "" }, response) => {
      const [status, body] =
        method === "GET" || method === "HEAD" ? this.answer(url.split("?")[0]) : [405, "Use GET.\n"];
      response.writeHead(status, { "content-type": "text/plain; version=0.0.4; charset=utf-8" }).end(body);
    });
    this.server = server;
    await once(server.listen(port, host), "listening").catch((error) => {
      throw new UserError(`--metrics: ${messageOf(error)}`);
    });
    const { address, family, port: bound } = server.address() as AddressInfo;
    return `${family === "IPv6" ? `[${address}]` : address}:${bound}`;
  }

  close(): void {
    this.server?.close().closeAllConnections();
  }

  private answer(path: string | undefined): [status: number, body: string] {
    if (path === "/metrics") return [200, this.text()];
    if (path !== "/healthz") return [404, "There are /metrics and /healthz.\n"];
    const { isValid, controllers } = this.subject();
    const faults = [
      ...(isValid ? [] : ["the manifests are invalid"]),
      ...controllers.flatMap(({ link, declared }) =>
        link.connection ? [] : `${declared.target.name ?? "the host"} is unreachable`,
      ),
    ];
    return faults.length === 0 ? [200, "ok\n"] : [503, `${faults.join("\n")}\n`];
  }

  private text(): string {
    const { isValid, controllers } = this.subject();
    const byHost = (value: (controller: Controller) => number): Sample[] =>
      controllers.map((controller) => [{ host: controller.declared.target.name }, value(controller)]);
    const objects = controllers.flatMap(({ declared, records }) =>
      STATES.map(
        (state): Sample => [
          { host: declared.target.name, state },
          [...records.values()].filter((record) => record.state === state).length,
        ],
      ),
    );
    const { user, system } = process.cpuUsage();
    return [
      family("virtform_manifests_valid", "Whether the last reading of the manifests was good.", [
        [{}, Number(isValid)],
      ]),
      family(
        "virtform_host_up",
        "Whether the host is connected.",
        byHost(({ link }) => (link.connection ? 1 : 0)),
      ),
      family("virtform_objects", "Objects, by how their last pass left them.", objects),
      family("virtform_actions_total", "Changes that were made, or failed.", [...this.actions.values()]),
      family(
        "virtform_events_total",
        "Events from libvirt.",
        byHost(({ counts }) => counts.events),
      ),
      family(
        "virtform_passes_total",
        "Readings of the host for dirty objects.",
        byHost(({ counts }) => counts.passes),
      ),
      family(
        "virtform_full_passes_total",
        "Readings of the host for all objects.",
        byHost(({ counts }) => counts.fullPasses),
      ),
      family("process_cpu_seconds_total", "User and system time.", [[{}, (user + system) / 1e6]]),
      family("process_resident_memory_bytes", "Resident memory.", [[{}, process.memoryUsage.rss()]]),
    ].join("");
  }
}

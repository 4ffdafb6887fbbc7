import { type Domain, objects, VIR_DOMAIN_XML_SECURE, vir } from "../../libvirt/index.ts";
import { asLines } from "../../ui/text.ts";
import { UserError } from "../../util/errors.ts";
import { type Element, valueAt } from "../../xml/tree.ts";
import { devicesOf } from "../frame/domain-xml.ts";
import { command, domain, flag, result, single, text } from "../frame/index.ts";

const DISPLAY_TYPES = ["vnc", "spice", "rdp", "dbus"];
const FIRST_VNC_PORT = 5900;

async function graphicsOf(owner: Domain, flags = 0): Promise<Element[]> {
  if (!(await objects.domain.isActive(owner))) throw new UserError("Domain is not running");
  return devicesOf(owner, "graphics", flags);
}

const listenAddress = (graphics: Element) => graphics.attrs.listen ?? valueAt(graphics, "listen/@address");

/** A display that listens everywhere is reached by the name in the connection's URI. */
function hostOf(graphics: Element, connectionUri: string): string {
  const address = listenAddress(graphics) ?? "localhost";
  if (/^(0\.0\.0\.0|[0:]*::[0:]*)$/.test(address)) return URL.parse(connectionUri)?.hostname || "localhost";
  return address.includes(":") ? `[${address}]` : address;
}

function displayUri(graphics: Element, connectionUri: string): string | undefined {
  const { type, passwd, address } = graphics.attrs;
  if (type === "dbus") return address?.startsWith("unix:path=") ? `dbus+unix://${address.slice(10)}` : undefined;
  const [port = 0, tlsPort = 0] = [graphics.attrs.port, graphics.attrs.tlsPort].map((word) => Number(word ?? 0));
  const socket = valueAt(graphics, "listen/@socket");
  if (!port && !tlsPort && !socket) return undefined;
  const query = [tlsPort && `tls-port=${tlsPort}`, type === "spice" && passwd && `password=${passwd}`].filter(Boolean);
  return [
    socket ? `${type}+unix://` : `${type}://`,
    type === "vnc" && passwd ? `:${passwd}@` : "",
    socket ?? hostOf(graphics, connectionUri),
    port ? `:${type === "vnc" ? port - FIRST_VNC_PORT : port}` : "",
    query.length ? `?${query.join("&")}` : "",
  ].join("");
}

export const domdisplay = command({
  name: "domdisplay",
  summary: "Print the URI of a domain's graphical display",
  options: {
    domain: domain({ state: "active" }),
    "include-password": flag("put the password in the URI", VIR_DOMAIN_XML_SECURE),
    type: text(`only a display of this type: ${DISPLAY_TYPES.join(", ")}`, { complete: () => DISPLAY_TYPES }),
    all: flag("print every display, not just the first"),
  },
  exclusive: [["all", "type"]],
  async run({ domain, type: wanted, all }, { flags }) {
    const devices = await graphicsOf(domain, flags);
    const connectionUri = await vir.virConnectGetURI(domain.connection);
    const displays = DISPLAY_TYPES.filter((type) => type === (wanted ?? type)).flatMap((type) => {
      const uri = devices.map((each) => each.attrs.type === type && displayUri(each, connectionUri)).find(Boolean);
      return uri ? { type, uri } : [];
    });
    if (displays.length === 0) throw new UserError(`No graphical display ${wanted ? `of type '${wanted}' ` : ""}found`);
    return result(all ? displays : displays.slice(0, 1), (shown) =>
      all ? asLines(shown.map(({ uri }) => uri)) : (shown[0]?.uri ?? ""),
    );
  },
});

export const vncdisplay = command({
  name: "vncdisplay",
  summary: "Print the address and number of a domain's VNC display",
  options: { domain: domain({ state: "active" }) },
  async run({ domain }) {
    const graphics = (await graphicsOf(domain)).find(({ attrs }) => attrs.type === "vnc" && attrs.port);
    if (!graphics) throw new UserError(`Domain '${domain.name}' has no VNC display on a port`);
    const port = Number(graphics.attrs.port);
    return result(
      { address: listenAddress(graphics) ?? "0.0.0.0", port, display: port - FIRST_VNC_PORT },
      ({ address, display }) => `${address === "0.0.0.0" ? "" : address}:${display}\n`,
    );
  },
});

export const ttyconsole = command({
  name: "ttyconsole",
  summary: "Print the host's terminal device for a domain's console",
  options: { domain: domain({ state: "active" }) },
  async run({ domain }) {
    const path = (await devicesOf(domain, "console")).find(({ attrs }) => attrs.tty)?.attrs.tty;
    if (path === undefined) throw new UserError(`Domain '${domain.name}' has no console on a terminal device`);
    return single("path", path);
  },
});

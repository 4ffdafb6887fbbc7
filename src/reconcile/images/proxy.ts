import ipaddr from "ipaddr.js";

// The variables mean what they do to curl, which scripts download with.

function isExempt(entry: string, url: URL): boolean {
  const host = url.hostname.replace(/^\[|\]$/g, "");
  if (ipaddr.isValidCIDR(entry)) {
    const subnet = ipaddr.parseCIDR(entry);
    const address = ipaddr.isValid(host) ? ipaddr.parse(host) : undefined;
    return address?.kind() === subnet[0].kind() && address.match(subnet);
  }
  const [, name = entry, port] = /^([^:]+|\[.+\]):(\d+)$/.exec(entry) ?? [];
  if (port !== undefined && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
  const domain = name.replace(/^[*.]+|[[\]]/g, "");
  return entry === "*" || host === domain || (!ipaddr.isValid(host) && host.endsWith(`.${domain}`));
}

/** The proxy that the environment gives for an address, if any. */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv): string | undefined {
  const read = (name: string): string | undefined => env[name] || env[name.toUpperCase()];
  const exempt = (read("no_proxy") ?? "").toLowerCase().match(/[^\s,]+/g) ?? [];
  const proxy = read(`${url.protocol.slice(0, -1)}_proxy`) || read("all_proxy");
  if (!proxy || exempt.some((entry) => isExempt(entry, url))) return undefined;
  return proxy.includes("://") ? proxy : `http://${proxy}`;
}

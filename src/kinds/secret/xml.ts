import type { Manifest, SecretSpec } from "../../manifest/types.ts";
import { type Wanted, yesNo } from "../../xml/rules.ts";
import { type Element, element, find, optional } from "../../xml/tree.ts";
import type { Dialect } from "../comparison.ts";
import { withRawXml } from "../raw-xml.ts";

type Usage = NonNullable<SecretSpec["usage"]>;

export function usageOf(secret: Element): Usage | undefined {
  const usage = find(secret, "usage");
  const id = usage?.children[0]?.text;
  return usage && id !== undefined ? { type: usage.attrs.type as Usage["type"], id } : undefined;
}

export function usageXml({ type, id }: Usage): Element {
  return element(
    "usage",
    { type },
    element(type === "volume" ? "volume" : type === "iscsi" ? "target" : "name", {}, id),
  );
}

export const secretDialect: Dialect = {
  rules: { secret: { shared: true } },
  fields: { uuid: "uuid", "@private": "private", description: "description", "usage/*": "usage" },
  readers: {
    "spec.private": ({ attrs }) => (attrs.private === undefined ? null : attrs.private === "yes"),
    "spec.usage": (secret) => Object.values(usageOf(secret) ?? {}).join(" ") || null,
  },
};

export function secretXml({ spec }: Manifest<"Secret">, raw: Element | undefined): Wanted {
  const friendly = element("secret", { private: yesNo(spec.private) }, [
    optional("uuid", {}, spec.uuid),
    optional("description", {}, spec.description),
    spec.usage && usageXml(spec.usage),
  ]);
  return withRawXml(friendly, raw, secretDialect.rules);
}

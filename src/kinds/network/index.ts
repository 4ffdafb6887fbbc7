import type { Manifest } from "../../manifest/types.ts";
import { type Difference, shapeOf } from "../../xml/difference.ts";
import { type Element, editAll, element, find, findAll, valueAt, withChildren, without } from "../../xml/tree.ts";
import { after, changed, type FieldChange, keyOf, type Step, stepsOf } from "../change.ts";
import { type Comparison, compare, fieldOf, fingerprint, uniqueFields } from "../comparison.ts";
import { claim, compareRunning, type Definition, planDefinition } from "../definition.ts";
import { deriveUuid } from "../derive.ts";
import { allDomains, type ObservedNetwork } from "../host.ts";
import { type KindPlanner, type Outcome, referenced, type World } from "../kind.ts";
import { markedObjects, ownMark, planAutostart, removalSteps, stateField, willBeActive } from "../lifecycle.ts";
import { readMark } from "../mark.ts";
import { rawXmlOf } from "../raw-xml.ts";
import { modeOf, networkDialect } from "./dialect.ts";
import { guestNames, nicsOn, type Plug, plugsOf, replugSteps } from "./guests.ts";
import { liveUpdates, updatable } from "./live.ts";
import { isReserved, refuseTakenAddresses, withoutDeadNames } from "./reservations.ts";
import { overlap, subnetOf } from "./subnet.ts";
import { networkXml } from "./xml.ts";

const kind = "Network";

const hasOwnBridge = (network: Element): boolean => ["nat", "route", "open", "isolated"].includes(modeOf(network));

const needsRoot = (network: Element, { host: { facts } }: World): boolean =>
  facts.isSession && facts.driver === "QEMU" && hasOwnBridge(network);

function plan(manifest: Manifest<"Network">, world: World, outcome: Outcome): void {
  const { name, spec, labels } = manifest;
  const observed = world.host.networks.get(name);
  const last = ownMark(observed, world.stack);
  const wanted = networkXml(manifest, rawXmlOf(spec, outcome), { saved: observed?.saved, last: last?.applied });
  const foreign = (difference: Difference): boolean =>
    shapeOf(difference) === "@connections" || isReserved(difference, name, world);
  const comparison: Comparison = { dialect: networkDialect, wanted, ignore: spec.ignore ?? [], foreign };
  refuseTakenAddresses(name, world, outcome);
  const plugs = plugsOf(name, world);
  const active = willBeActive(spec, observed);
  const definition = planDefinition(
    {
      kind,
      comparison,
      observed,
      uuid: deriveUuid(kind, world.host.facts.id, world.stack, name),
      record: { labels, ...(spec.autostart && { autostart: true }) },
      changesState: active !== observed?.active,
      tidy: (merged, before) =>
        before
          ? afterModeChange(withoutDeadNames(merged, name, world), before, wanted)
          : withFormerBridge(merged, plugs, world),
    },
    world,
    outcome,
  );

  if (definition.steps.length > 0 || !observed?.active) check(definition.tree, active, world, outcome);
  const autostart = planAutostart(kind, name, spec, observed, last?.autostart);
  const running =
    active && observed?.live
      ? planRunning(observed, observed.live, { comparison, definition, plugs }, world, outcome)
      : planPower(name, observed, active, definition.tree, plugs);

  // The new definition forgets which records were ours, so they go first. The test hypervisor keeps only one definition.
  const { updates = [] } = running;
  const writes =
    world.host.facts.driver === "Test" ? [...definition.steps, ...updates] : [...updates, ...definition.steps];

  world.planned.set(keyOf(outcome.ref), { saved: definition.tree, live: running.live });
  outcome.change({
    action: definition.action,
    fields: uniqueFields([
      ...running.fields,
      ...definition.fields,
      ...autostart.fields,
      ...stateField(observed, active),
    ]),
    steps: after(leavingNetworks(world), [...writes, ...autostart.steps, ...running.steps]),
    notes: running.notes,
  });
}

/** A network that goes may hold the subnet or the bridge that this one takes. */
function leavingNetworks(world: World): string[] {
  // One that waits for a guest to move off it cannot be waited for, since that guest may be moving here.
  const isUnused = (name: string): boolean =>
    allDomains(world.host).every(
      (domain) =>
        world.leaving.has(keyOf({ kind: "Domain", name: domain.name })) ||
        nicsOn(name, domain.saved).length + nicsOn(name, domain.live).length === 0,
    );
  return [...world.host.networks.keys()].flatMap((name) => {
    const key = keyOf({ kind, name });
    return world.leaving.has(key) && isUnused(name) ? key : [];
  });
}

interface Running {
  fields: FieldChange[];
  updates?: Step[];
  steps: Step[];
  notes: string[];
  live: Element | undefined;
}

function reconnect(plugs: readonly Plug[], network: Element): Step[] {
  return hasOwnBridge(network) ? plugs.flatMap((plug) => replugSteps(plug, valueAt(network, "bridge/@name"))) : [];
}

function planPower(
  name: string,
  observed: ObservedNetwork | undefined,
  active: boolean,
  tree: Element,
  plugs: Plug[],
): Running {
  const guests = guestNames(plugs);
  if (active) {
    const steps = [...stepsOf({ type: "start", kind, name }), ...reconnect(plugs, tree)];
    return { fields: [], steps, notes: guests ? [`Reconnects ${guests}.`] : [], live: tree };
  }
  const steps = observed?.active ? stepsOf({ type: "destroy", kind, name }) : [];
  return { fields: [], steps, notes: guests && observed?.active ? [`Cuts off ${guests}.`] : [], live: undefined };
}

function planRunning(
  { name, ports }: ObservedNetwork,
  live: Element,
  context: { comparison: Comparison; definition: Definition; plugs: Plug[] },
  world: World,
  outcome: Outcome,
): Running {
  const { comparison, definition, plugs } = context;
  const { differences, tree, last } = compareRunning(comparison, definition, live, readMark(live));
  const fieldsFor = (some: Difference[], effect: FieldChange["effect"]): FieldChange[] =>
    uniqueFields(some.map((difference) => ({ ...fieldOf(difference, comparison, live, tree), effect })));
  const mended = updatable(differences, live);
  const prints = new Set(mended.map((difference) => fingerprint(difference, networkDialect)));
  const waits = (difference: Difference): boolean => !prints.has(fingerprint(difference, networkDialect));
  const waiting = differences.filter((difference) => !mended.includes(difference));
  const guests = guestNames(plugs);

  if (waiting.length > 0 && world.permissions.restart) {
    return {
      fields: fieldsFor(differences, "restart"),
      steps: [
        ...stepsOf({ type: "destroy", kind, name }, { type: "start", kind, name }),
        ...reconnect(plugs, definition.tree),
      ],
      notes: [`Restarts the network${guests && `, and reconnects ${guests}`}.`],
      live: definition.tree,
    };
  }

  const pending = fieldsFor(waiting, "restart");
  const reason = guests ? `restarting the network interrupts ${guests}` : undefined;
  outcome.pending.push(...pending.map(({ effect, ...field }) => ({ ...field, ...(reason && { reason }) })));
  const saving = pending.filter(({ path }) => definition.fields.some((field) => field.path === path));
  const cutOff = plugs.filter(({ nic }) => {
    const port = valueAt(nic, "source/@portid");
    return port !== undefined && ports !== undefined && !ports.has(port) && hasOwnBridge(live);
  });
  return {
    fields: [
      ...fieldsFor(mended, "live"),
      ...saving,
      ...cutOff.map(({ domain }) => changed(`guests[${domain}]`, "cut off", "connected")),
    ],
    updates: stepsOf(...liveUpdates(name, live, mended)),
    steps: reconnect(cutOff, live),
    notes: saving.length > 0 && guests ? [`A restart would interrupt ${guests}.`] : [],
    live: compare(comparison, last, live, waits).tree,
  };
}

/** A bridge of libvirt's own and one of the host's share nothing but what is declared. */
function afterModeChange(merged: Element, before: Element, wanted: Element): Element {
  if (hasOwnBridge(merged) === hasOwnBridge(before)) return merged;
  const declaredOnly = (tree: Element, name: string): Element =>
    editAll(tree, name, (node) => (find(wanted, name) ? node : undefined));
  const bare = ["mac", "mtu", "ip", "dns", "domain", "route"].reduce(declaredOnly, without(merged, "bridge"));
  return withChildren(bare, find(wanted, "bridge"));
}

/** A network that was removed under its guests gets its bridge's name back, since they are reconnected by it. */
function withFormerBridge(created: Element, plugs: readonly Plug[], world: World): Element {
  const name = valueAt(plugs[0]?.nic, "source/@bridge");
  const isTaken = [...world.host.networks.values()].some(({ saved }) => valueAt(saved, "bridge/@name") === name);
  const applies = name !== undefined && !isTaken && hasOwnBridge(created) && !find(created, "bridge");
  return applies ? withChildren(created, element("bridge", { name })) : created;
}

/** Refuses now what libvirt would refuse halfway through. */
function check(tree: Element, active: boolean, world: World, outcome: Outcome): void {
  const addresses = findAll(tree, "ip");
  if (["nat", "route", "open"].includes(modeOf(tree)) && addresses.length === 0) {
    outcome.refuse(`a ${modeOf(tree)} network needs addresses. Add one, or choose mode isolated`, []);
  }
  if (!active || world.host.facts.driver === "Test") return;
  if (needsRoot(tree, world) && !world.host.networks.get(outcome.ref.name)?.active) {
    outcome.refuse(
      "qemu:///session cannot make a network's bridge. Use -c qemu:///system, or a bridge that the host has",
    );
  }
  for (const other of world.host.networks.keys()) {
    const theirs = other === outcome.ref.name ? [] : findAll(referenced(world, kind, other)?.live, "ip");
    const clash = addresses.find((ip) => theirs.some((their) => overlap(subnetOf(ip), subnetOf(their))));
    if (clash)
      outcome.refuse(`${networkDialect.summarize?.(without(clash, "dhcp"))} overlaps the running network "${other}"`, [
        "addresses",
      ]);
  }
}

export const network: KindPlanner<"Network"> = {
  dialect: networkDialect,
  plan,
  remove({ name }, world, outcome) {
    const observed = world.host.networks.get(name);
    if (!observed) return;
    claim(observed, world, outcome);
    const users = allDomains(world.host).filter(
      ({ saved, live }) => nicsOn(name, saved).length + nicsOn(name, live).length > 0,
    );
    const keyFor = (user: { name: string }): string => keyOf({ kind: "Domain", name: user.name });
    const running = users
      .filter((user) => user.active && !world.leaving.has(keyFor(user)))
      .filter((user) => nicsOn(name, (world.planned.get(keyFor(user)) ?? user).live).length > 0)
      .map((user) => user.name);
    if (running.length > 0) outcome.refuse(`removing it would cut off the running guests ${running.join(", ")}`);
    outcome.change({
      action: "delete",
      fields: [],
      steps: after(users.map(keyFor), removalSteps(kind, observed)),
      notes: [],
    });
  },
  owned: (world) => markedObjects(world.host.networks.values(), world.stack),
};

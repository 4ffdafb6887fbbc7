import { type Change, keyOf, titleOf } from "../kinds/change.ts";
import { holdsSecret } from "../kinds/comparison.ts";
import type { Operation } from "../kinds/operations.ts";
import { virsh, virshFor } from "../kinds/virsh.ts";
import { printable } from "../ui/text.ts";
import { holdsControls, scriptWord } from "../util/quote.ts";
import { printXml } from "../xml/print.ts";
import { orderSteps } from "./graph.ts";
import { cloneRecipe, type Recipe, uploadRecipe } from "./images/script.ts";
import { plannerFor } from "./plan.ts";
import { helpersFor } from "./script-helpers.ts";
import { changesOf, type StackPlan, type TargetPlan } from "./stack.ts";

const commandLine = (argv: readonly string[]): string => `virsh ${argv.map(scriptWord).join(" ")}`;

/** virsh takes a name that reads as a number for the id of a running guest first, which may be another one. */
function domainWord(name: string, connection: readonly string[] = []): string {
  if (!/^\s*[-+]?\d+$/.test(name)) return scriptWord(name);
  return `"$(uuid_of ${[name, ...connection].map(scriptWord).join(" ")})"`;
}

function domainOf(operation: Operation): string | undefined {
  if (operation.type === "elsewhere") return domainOf(operation.operation);
  if ("kind" in operation) return operation.kind === "Domain" && "name" in operation ? operation.name : undefined;
  return "domain" in operation && operation.type !== "writeSeed" ? operation.domain : undefined;
}

function operationLine(operation: Operation): string {
  const { argv } = virshFor(operation);
  const domain = domainOf(operation);
  const connection = argv[0] === "-c" ? argv.slice(0, 2) : [];
  const at = domain === undefined ? -1 : argv.indexOf(domain);
  return `virsh ${argv.map((word, index) => (index === at ? domainWord(word, connection) : scriptWord(word))).join(" ")}`;
}

/** A here-document reads best, but can hold a control character only as it is. */
function withInput(line: string, text: string): string {
  if (holdsControls(text)) return `printf '%s\\n' ${scriptWord(text)} | ${line}`;
  let marker = "XML";
  while (text.includes(marker)) marker += "_";
  return `${line} <<'${marker}'\n${text}\n${marker}`;
}

function linesFor(operation: Operation, change: Change, source: string): string[] {
  const { input } = virshFor(operation);
  let line = operationLine(operation);
  if (input && holdsSecret(input, plannerFor(change.kind).dialect.rules)) {
    return [`virtform render ${source} --only ${scriptWord(keyOf(change))} | ${line}`];
  }
  if (input) line = withInput(line, printXml(input));
  const spell = (recipe: Recipe): string[] =>
    recipe.flatMap((part) => (typeof part === "string" ? part : linesFor(part, change, source)));
  if (operation.type === "uploadImage") return spell(uploadRecipe(operation));
  if (operation.type === "cloneVolume") return spell(cloneRecipe(operation, line));
  if (operation.type === "writeSeed") {
    const words = ["--only", keyOf({ kind: "Domain", name: operation.domain }), "--seed", operation.name];
    return [`virtform render ${source} ${words.map(scriptWord).join(" ")} >"$work/seed"`, `${line} <"$work/seed"`];
  }
  if (operation.type === "wait")
    return [
      `wait_until_ready ${domainWord(operation.domain)} ${operation.until} ${Math.ceil(operation.timeoutMs / 1000)}`,
    ];
  if (operation.type === "setSecretValue" && operation.source.env !== undefined) {
    return [`printf %s "\${${operation.source.env}:?}" | ${line}`];
  }
  if (operation.type === "createVolume") {
    return [
      `${commandLine(virsh("vol-info", [operation.name], ["--pool", operation.pool]).argv)} >/dev/null 2>&1 || ${line}`,
    ];
  }
  if (operation.type !== "shutdown") return [line];
  const wait = `wait_for_stop ${scriptWord(operation.domain)} ${Math.ceil(operation.timeoutMs / 1000)}`;
  return [
    line,
    operation.force ? `${wait} || ${operationLine({ type: "destroy", kind: "Domain", name: operation.domain })}` : wait,
  ];
}

function hostLines(target: TargetPlan, render: readonly string[]): string[] {
  const { name, uri } = target;
  const choice = `export LIBVIRT_DEFAULT_URI=${scriptWord(uri ?? "")}`;
  const source = [...render.map(scriptWord), "-c", name === undefined ? '"$(virsh uri)"' : scriptWord(name)].join(" ");
  const lines =
    name !== undefined
      ? ["", `# Host ${printable(name)}`, choice]
      : uri === undefined
        ? []
        : [`[ -n "\${LIBVIRT_DEFAULT_URI:-}" ] || ${choice}`];
  let previous: Change | undefined;
  for (const { change, step } of orderSteps(changesOf(target))) {
    if (change !== previous) lines.push("", `# ${change.action} ${printable(titleOf(change))}`);
    previous = change;
    lines.push(...linesFor(step.operation, change, source));
  }
  return lines;
}

/** The plan as a shell script of virsh commands. `render` are the arguments with which `virtform render` gives its secrets. */
export function scriptFor({ targets }: StackPlan, render: readonly string[]): string {
  const body = targets.flatMap((target) => hostLines(target, render));
  const helpers = helpersFor(body);
  return `${["#!/bin/sh", "set -eu", ...helpers, ...body].join("\n")}\n`;
}

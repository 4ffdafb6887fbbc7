import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { escapeExpressions, substitute } from "../../src/manifest/expressions.ts";
import { Budget } from "../../src/manifest/limits.ts";
import { UserError } from "../../src/util/errors.ts";
import { doc, load, problems, seeded, specOf } from "./support.ts";

const specs = async (text, options?) => (await load(text, options)).objects.map(({ spec }) => spec);

describe("expressions", () => {
  const stack = doc(
    "Stack",
    "lab",
    "vars: {n: 2, size: 1G, who: '${{ env.WHO }}', title: '${{ vars.who }}!'}\nuri: test:///default",
  );
  const env = { WHO: "me" };

  test("count, vars, env, index and name", async () => {
    const spec =
      "count: ${{ vars.n }}\nmemory: ${{vars.size}}\nvcpus: ${{ index + 1 }}\ntitle: ${{ name }} ${{ vars.title }} ${X} {{ y }}";
    const loaded = await load(doc("Domain", '"w${{ index }}", labels: {me: "${{ name }}"}', spec) + stack, {
      env,
      set: { size: "2G" },
    });
    expect(loaded).toMatchObject({ name: "lab", named: true, uri: "test:///default" });
    expect(loaded.objects.map(({ name, labels, spec }) => [name, labels.me, spec])).toEqual([
      ["w1", "w1", { memory: "2G", vcpus: 2, title: "w1 me! ${X} {{ y }}" }],
      ["w2", "w2", { memory: "2G", vcpus: 3, title: "w2 me! ${X} {{ y }}" }],
    ]);
  });

  test("--stack names the stack, and --set takes only declared variables", async () => {
    expect(await load(stack, { env, stack: "other" })).toMatchObject({ name: "other", named: true });
    expect(await problems(stack, { env, set: { sise: "1" }, stack: "a/b" })).toEqual([
      '--stack: the name "a/b" cannot hold "/".',
      '--set: unknown variable "sise". Did you mean "size"?',
    ]);
  });

  test("a variable with an error is reported once, and needs nothing if it is set", async () => {
    const text = stack + doc("Domain", "a", "title: ${{ vars.title }}");
    expect(await problems(text)).toEqual([expect.stringContaining("the environment variable WHO is not set")]);
    expect(await specs(text, { set: { who: "you" } })).toEqual([{ title: "you!" }]);
  });

  test("a value never adds structure, and is not expanded again", async () => {
    const X = "</title><a b='${{ name }}'/>: [x]";
    const spec =
      "title: ${{ env.X }}\nxml: <domain><title>${{ env.X }}</title></domain>\ncloudInit:\n  userData:\n    a: ${{ env.X }}";
    expect(await specOf("Domain", spec, { env: { X } })).toEqual({
      title: X,
      xml: "<domain><title>&#60;/title&#62;&#60;a b=&#39;${{ name }}&#39;/&#62;: [x]</title></domain>",
      cloudInit: { userData: `#cloud-config\na: "${X}"\n` },
    });
  });

  test.each([
    ["${{ index }}", 'needs a "count"'],
    ["${{ vars.a }}", 'unknown variable "a"'],
    ["${{ env.constructor }}", "is not set"],
    ["${{ indx }}", 'Did you mean "index"?'],
    ["${{ github.ref }}", "write $${{"],
    ["${{ name", "no closing"],
  ])("%s is refused", async (title, message) => {
    expect(await problems(doc("Domain", "a", `title: ${title}`))).toEqual([expect.stringContaining(message)]);
  });

  const text = fc.string({
    unit: fc.constantFrom("$", "{", "}", "${{", "}}", " ", "name", "index", "+", "1", "vars.", "env.", "a"),
  });
  const expand = (input) =>
    substitute(input, { vars: new Map([["a", "A"]]), env: {}, index: 1, name: "n" }, new Budget(""));

  test("escaped text comes back as it was", () => {
    fc.assert(
      fc.property(text, (input) => expand(escapeExpressions(input)) === input),
      seeded(1000),
    );
  });

  test("any text gives text or a clear error", () => {
    fc.assert(
      fc.property(text, (input) => {
        try {
          return typeof expand(input) === "string";
        } catch (error) {
          return error instanceof UserError;
        }
      }),
      seeded(1000),
    );
  });
});

describe("Profiles", () => {
  const profiles =
    doc("Profile", "base", "memory: 1G\nvcpus: 1\ntpm: true\nboot: {order: [hd, cdrom], cmdline: quiet}") +
    doc("Profile", "big", "extends: base\nmemory: 8G") +
    doc("Profile", "net", "vcpus: 4\nboot: {order: [network]}\ntitle: ${{ name }}");

  test("later wins, mappings merge, lists are replaced, and null unsets", async () => {
    expect(await specs(doc("Domain", "a", "extends: [big, net]\ntpm: null") + profiles)).toEqual([
      { memory: "8G", vcpus: 4, boot: { order: ["network"], cmdline: "quiet" }, title: "a" },
    ]);
  });

  test("may supply required fields and a count", async () => {
    const text = doc("Profile", "p", "pool: lab\ncount: 2") + doc("Volume", '"v${{ index }}"', "extends: p");
    expect(await specs(text)).toEqual([{ pool: "lab" }, { pool: "lab" }]);
  });

  test("an error points once at the line that was written", async () => {
    const text =
      doc("Profile", "p", "memory: 12") +
      doc("Domain", '"a${{ index }}"', "extends: p\ncount: 5") +
      doc("Domain", "b", "extends: p");
    expect(await problems(text)).toEqual([
      expect.stringMatching(/^6:11: memory of Domain a1: the size 12 needs a unit/),
    ]);
  });

  test("one that nothing extends is still checked", async () => {
    expect(await problems(doc("Profile", "p", "mode: nat\nmtuu: 1500"))).toEqual([
      '7:3: unknown field "mtuu" in Profile p. Did you mean "mtu"?',
    ]);
  });

  test("a cycle and an unknown name are refused", async () => {
    const text =
      doc("Profile", "a", "extends: b") + doc("Profile", "b", "extends: a") + doc("Volume", "v", "extends: [a, bb]");
    expect(await problems(text)).toEqual([
      "12:12: Profiles extend each other in a cycle: a → b → a.",
      '18:16: unknown Profile "bb". Did you mean "b"?',
    ]);
  });

  test("locate finds the document that gave a field, or its nearest parent", async () => {
    const [domain] = (
      await load(profiles + doc("Domain", "a", "extends: [big, net]\nxml: |\n  <domain>\n    <x/>\n  </domain>"))
    ).objects;
    const at = (...path) => domain.locate(path).text.trim();
    expect(at("memory")).toBe("memory: 8G");
    expect(at("boot", "cmdline")).toMatch("cmdline: quiet");
    expect(at("boot", "order", 1)).toBe("boot: {order: [network]}");
    expect(at("disks", 0)).toBe("spec:");
    expect(at("xml", 2)).toBe("<x/>");
    expect(at()).toBe("metadata: {name: a}");
  });
});

describe("anchors", () => {
  test("own keys win over merged ones, however often they are used", async () => {
    const spec = `interfaces:\n- &nic {network: a, model: e1000}\n${"- {model: virtio, <<: [*nic, {network: b, link: up}]}\n".repeat(500)}`;
    const { interfaces } = await specOf("Domain", spec);
    expect(interfaces).toHaveLength(501);
    expect(interfaces[500]).toEqual({ network: "a", model: "virtio", link: "up" });
  });

  test("an error in a merged value points at the anchor's line", async () => {
    const found = await problems(doc("Domain", "a", "interfaces:\n- &nic {network: a, link: dwn}\n- <<: *nic"));
    expect(found.map((problem) => problem.split(": ")[0])).toEqual(["7:29", "7:29"]);
  });

  test.each([
    ["title: *other", "use a Profile"],
    ["disks: &a [*a]", "cycle"],
    ["<<: 1", "takes a mapping"],
  ])("%s is refused", async (spec, message) => {
    expect(await problems(doc("Domain", "a", spec))).toEqual([expect.stringContaining(message)]);
  });
});

describe("hosts", () => {
  const stack = doc("Stack", "s", "hosts: {one: 'test:///a', two: 'test:///b'}");

  test("an object without a host is on all of them, unless it is a guest", async () => {
    const loaded = await load(stack + doc("Pool", "p") + doc("Domain", "d, host: two"));
    expect(loaded.objects.map(({ hosts }) => hosts)).toEqual([["one", "two"], ["two"]]);
    expect(await problems(stack + doc("Domain", "d"))).toEqual([expect.stringContaining("needs metadata.host")]);
  });

  test("objects clash only on a host that they share", async () => {
    const network = (host) => doc("Network", `n, host: ${host}`, "addresses: [{cidr: 10.0.0.1/24}]");
    expect((await load(stack + network("one") + network("two"))).objects).toHaveLength(2);
    expect(await problems(stack + network("one") + network("[one, twoo]"))).toEqual([
      expect.stringContaining('duplicate Network "n"'),
      expect.stringContaining('unknown host "twoo" in Network n. Did you mean "two"?'),
    ]);
  });
});

import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { noCloudFiles } from "../../src/kinds/seed/cloud-init.ts";
import { isoImage } from "../../src/kinds/seed/iso.ts";
import { virtform, virtformOk } from "../support/cli.ts";
import { domain } from "../support/lab.ts";
import { fileWith, sum } from "./support.ts";

const KEY = "ssh-ed25519 AAAAC3Nz me@laptop: #1";
const filesFor = (spec: object) => noCloudFiles(spec, { name: "123", uuid: "id" }).files;
const metaData = (spec: object) => parse(filesFor(spec)["meta-data"] ?? "", { version: "1.1" });

describe("the NoCloud seed", () => {
  it("names the guest after its domain, unless the manifest says otherwise", () => {
    expect(metaData({})).toEqual({ "instance-id": "id", "local-hostname": "123" });
    const given = '{"instance-id": "mine", "local-hostname": "theirs", "mode": 0644, "text": "0644"}';
    expect(metaData({ metaData: given })).toEqual({
      "instance-id": "mine",
      "local-hostname": "theirs",
      mode: 0o644,
      text: "0644",
    });
    expect(metaData({ metaData: given, hostname: "web" })["local-hostname"]).toBe("web");
  });

  it.each([
    [undefined, [KEY]],
    ["public-keys: [ssh-rsa A]", ["ssh-rsa A", KEY]],
    ["public-keys: |\n  ssh-rsa A\n  ssh-rsa B\n", ["ssh-rsa A", "ssh-rsa B", KEY]],
    ["public-keys: {old: ssh-rsa A}", { old: "ssh-rsa A", virtform: [KEY] }],
  ])("adds sshKeys to those of %j, and leaves the user data as it is", (given, keys) => {
    const spec = { metaData: given, sshKeys: [KEY], userData: "#!/bin/sh\necho ü", networkConfig: "version: 2\n" };
    expect(metaData(spec)["public-keys"]).toEqual(keys);
    expect(filesFor(spec)).toMatchObject({ "user-data": spec.userData, "network-config": spec.networkConfig });
  });

  it("is a CD that blkid finds by its label", () => {
    const found = execFileSync("blkid", ["-p", "-o", "export", fileWith(isoImage("cidata", filesFor({})))], {
      encoding: "utf8",
    });
    expect(found.split("\n")).toEqual(expect.arrayContaining(["LABEL=cidata", "TYPE=iso9660"]));
  });

  // Hosts know a seed by this name: if a release changes it, every guest gets a new disc.
  it("keeps its name and its bytes, and only render shows what it holds", async () => {
    const cloudInit = { pool: "default-pool", userData: "#cloud-config\npassword: hunter2\n", sshKeys: [KEY] };
    const stdin = JSON.stringify(
      domain("web", { type: "test", uuid: "00000000-0000-4000-8000-000000000001", cloudInit }),
    );
    const run = (...words: string[]) => virtformOk(["-c", "test:///default", ...words, "-"], { stdin });
    const outputs = await Promise.all([run("plan"), run("plan", "--json", "--script"), run("render")]);
    expect(outputs.join()).not.toContain("hunter2");
    const [name = ""] = /web-cidata-\w+\.iso/.exec(outputs.join()) ?? [];
    const disc = Buffer.from(JSON.parse(await run("render", "--json", "--seed", name)).base64, "base64");
    expect(disc.includes(cloudInit.userData)).toBe(true);
    expect([name, sum(disc).slice(0, 16)]).toMatchInlineSnapshot(`
      [
        "web-cidata-5bed675a6220.iso",
        "00e5918d2be3dfb8",
      ]
    `);
    const unknown = await virtform(["-c", "test:///default", "render", "--seed", "other", "-"], { stdin });
    expect(unknown.stderr).toContain(`the manifests make no seed "other". They make: ${name}.`);
  });
});

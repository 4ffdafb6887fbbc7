import { expect, it } from "vitest";
import { runScript } from "./script.ts";

it("exits with its own status while threads are still starting", async () => {
  for (let run = 0; run < 6; run++) {
    const { status, stderr } = await runScript(`
      const { startWorker } = await import("./src/libvirt/pool.ts");
      await new Promise((resolve) => {
        for (let thread = 0; thread < 4; thread++) startWorker("#libvirt-worker").once("message", resolve);
      });
      await exitProcess(3);`);
    expect({ status, stderr }).toEqual({ status: 3, stderr: "" });
  }
});

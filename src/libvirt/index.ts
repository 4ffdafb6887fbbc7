// The only code that touches libvirt's C library.
//
//   const connection = await openConnection(uri, { offload: true });
//   await connection.scoped(async (scope) => {           // handles obtained through `scope` are freed at the end
//     const domains = await vir.virConnectListAllDomains(scope, VIR_CONNECT_LIST_DOMAINS_ACTIVE);
//     const { state, reason } = await vir.virDomainGetState(domains[0]);
//     const xmls = await callEach("virDomainGetXMLDesc", domains.map((domain) => [domain, 0]));
//     await objects.network.lookup(scope, "default");    // undefined when absent
//   });
//   connection.release();
//
// `vir` has every C function, less the parameters that only serve C: outputs are returned (several as a record),
// arrays bring their own length, typed parameters are TypedParam[], and a last `flags` may be left out. See
// generated/types.ts for each one. A failure throws LibvirtError. See also events.ts, streams.ts, console.ts.
export type { Question } from "./auth.ts";
export { callEach, vir } from "./call.ts";
export { type OpenOptions, openConnection, type Prompt } from "./connect.ts";
export * from "./cpumap.ts";
export { isLibvirtError, LibvirtError, linkFailure, unless } from "./errors.ts";
export { exitProcess } from "./exit.ts";
export * from "./generated/enums.ts";
export type * from "./generated/types.ts";
export type * from "./handles.ts";
export { Handle } from "./handles.ts";
export * from "./objects.ts";
export * from "./params.ts";
export { prepareWorker } from "./pool.ts";

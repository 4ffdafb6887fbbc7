import * as ids from "./generated/enums.ts";
import type { Callbacks } from "./generated/types.ts";

export type CallbackName = keyof Callbacks;

/** For each kind of object, its events under virsh's names and in virsh's order: the id, and the callback's type. */
export const EVENT_TYPES = {
  domain: {
    lifecycle: [ids.VIR_DOMAIN_EVENT_ID_LIFECYCLE, "virConnectDomainEventCallback"],
    reboot: [ids.VIR_DOMAIN_EVENT_ID_REBOOT, "virConnectDomainEventGenericCallback"],
    "rtc-change": [ids.VIR_DOMAIN_EVENT_ID_RTC_CHANGE, "virConnectDomainEventRTCChangeCallback"],
    watchdog: [ids.VIR_DOMAIN_EVENT_ID_WATCHDOG, "virConnectDomainEventWatchdogCallback"],
    "io-error": [ids.VIR_DOMAIN_EVENT_ID_IO_ERROR, "virConnectDomainEventIOErrorCallback"],
    graphics: [ids.VIR_DOMAIN_EVENT_ID_GRAPHICS, "virConnectDomainEventGraphicsCallback"],
    "io-error-reason": [ids.VIR_DOMAIN_EVENT_ID_IO_ERROR_REASON, "virConnectDomainEventIOErrorReasonCallback"],
    "control-error": [ids.VIR_DOMAIN_EVENT_ID_CONTROL_ERROR, "virConnectDomainEventGenericCallback"],
    "block-job": [ids.VIR_DOMAIN_EVENT_ID_BLOCK_JOB, "virConnectDomainEventBlockJobCallback"],
    "disk-change": [ids.VIR_DOMAIN_EVENT_ID_DISK_CHANGE, "virConnectDomainEventDiskChangeCallback"],
    "tray-change": [ids.VIR_DOMAIN_EVENT_ID_TRAY_CHANGE, "virConnectDomainEventTrayChangeCallback"],
    "pm-wakeup": [ids.VIR_DOMAIN_EVENT_ID_PMWAKEUP, "virConnectDomainEventPMWakeupCallback"],
    "pm-suspend": [ids.VIR_DOMAIN_EVENT_ID_PMSUSPEND, "virConnectDomainEventPMSuspendCallback"],
    "balloon-change": [ids.VIR_DOMAIN_EVENT_ID_BALLOON_CHANGE, "virConnectDomainEventBalloonChangeCallback"],
    "pm-suspend-disk": [ids.VIR_DOMAIN_EVENT_ID_PMSUSPEND_DISK, "virConnectDomainEventPMSuspendDiskCallback"],
    "device-removed": [ids.VIR_DOMAIN_EVENT_ID_DEVICE_REMOVED, "virConnectDomainEventDeviceRemovedCallback"],
    "block-job-2": [ids.VIR_DOMAIN_EVENT_ID_BLOCK_JOB_2, "virConnectDomainEventBlockJobCallback"],
    tunable: [ids.VIR_DOMAIN_EVENT_ID_TUNABLE, "virConnectDomainEventTunableCallback"],
    "agent-lifecycle": [ids.VIR_DOMAIN_EVENT_ID_AGENT_LIFECYCLE, "virConnectDomainEventAgentLifecycleCallback"],
    "device-added": [ids.VIR_DOMAIN_EVENT_ID_DEVICE_ADDED, "virConnectDomainEventDeviceAddedCallback"],
    "migration-iteration": [
      ids.VIR_DOMAIN_EVENT_ID_MIGRATION_ITERATION,
      "virConnectDomainEventMigrationIterationCallback",
    ],
    "job-completed": [ids.VIR_DOMAIN_EVENT_ID_JOB_COMPLETED, "virConnectDomainEventJobCompletedCallback"],
    "device-removal-failed": [
      ids.VIR_DOMAIN_EVENT_ID_DEVICE_REMOVAL_FAILED,
      "virConnectDomainEventDeviceRemovalFailedCallback",
    ],
    "metadata-change": [ids.VIR_DOMAIN_EVENT_ID_METADATA_CHANGE, "virConnectDomainEventMetadataChangeCallback"],
    "block-threshold": [ids.VIR_DOMAIN_EVENT_ID_BLOCK_THRESHOLD, "virConnectDomainEventBlockThresholdCallback"],
    "memory-failure": [ids.VIR_DOMAIN_EVENT_ID_MEMORY_FAILURE, "virConnectDomainEventMemoryFailureCallback"],
    "memory-device-size-change": [
      ids.VIR_DOMAIN_EVENT_ID_MEMORY_DEVICE_SIZE_CHANGE,
      "virConnectDomainEventMemoryDeviceSizeChangeCallback",
    ],
  },
  network: {
    lifecycle: [ids.VIR_NETWORK_EVENT_ID_LIFECYCLE, "virConnectNetworkEventLifecycleCallback"],
  },
  pool: {
    lifecycle: [ids.VIR_STORAGE_POOL_EVENT_ID_LIFECYCLE, "virConnectStoragePoolEventLifecycleCallback"],
    refresh: [ids.VIR_STORAGE_POOL_EVENT_ID_REFRESH, "virConnectStoragePoolEventGenericCallback"],
  },
  nodedev: {
    lifecycle: [ids.VIR_NODE_DEVICE_EVENT_ID_LIFECYCLE, "virConnectNodeDeviceEventLifecycleCallback"],
    update: [ids.VIR_NODE_DEVICE_EVENT_ID_UPDATE, "virConnectNodeDeviceEventGenericCallback"],
  },
  secret: {
    lifecycle: [ids.VIR_SECRET_EVENT_ID_LIFECYCLE, "virConnectSecretEventLifecycleCallback"],
    "value-changed": [ids.VIR_SECRET_EVENT_ID_VALUE_CHANGED, "virConnectSecretEventGenericCallback"],
  },
  qemu: { monitor: [0, "virConnectDomainQemuMonitorEventCallback"] },
} as const satisfies Record<string, Record<string, readonly [number, CallbackName]>>;

/** The states of the event loop's thread, in memory that it shares with the main thread. */
export const LOOP = { starting: 0, running: 1, stopping: 2, stopped: 3 };

/** The addresses of the callbacks, which the thread posts before anything else. */
export type CallbackAddresses = Record<CallbackName | "stream", bigint>;

/** What a callback posts. `listener` is the `opaque` that it was registered with. */
export interface Delivery {
  listener: number;
  payload: unknown;
}

const TYPES = ["Unknown job", "Block Pull", "Block Copy", "Block Commit", "Active Block Commit", "Backup"];

/** virsh's name for one of libvirt's `VIR_DOMAIN_BLOCK_JOB_TYPE_*`. */
export const blockJobName = (type: number): string => TYPES[type] ?? "Unknown job";

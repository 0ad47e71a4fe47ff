// The signatures and fixed lengths of a ZIP's records.
export const LOCAL = { signature: 0x04034b50, bytes: 30 } as const;
export const CENTRAL = { signature: 0x02014b50, bytes: 46 } as const;
export const END = { signature: 0x06054b50, bytes: 22 } as const;
export const END_64 = { signature: 0x06064b50, bytes: 56 } as const;
export const LOCATOR_64 = { signature: 0x07064b50, bytes: 20 } as const;
/** Follows a file whose sizes were not known when its header was written. */
export const DESCRIPTOR = { signature: 0x08074b50, bytes: 16, wideBytes: 24 } as const;

export const STORED = 0;
export const DEFLATED = 8;

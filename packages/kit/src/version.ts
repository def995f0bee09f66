/** A constant rather than a read of package.json, which a bundle does not have. */
export const VERSION = '0.1.0';

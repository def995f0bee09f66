// The module itself is written to dist/ by scripts/bundle-page.js, so that no file is read at run time.

/** The page's text, cut where its policy, the end of its title and its data go. */
export declare const pageParts: readonly [string, string, string, string];

/** A Content-Security-Policy that lets the page's own script run, and allows no request. */
export declare const policy: string;

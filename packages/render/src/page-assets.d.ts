// The module itself is written to dist/ by scripts/bundle-page.js, so that no file is read at run time.

/** The page's text before its title, between its title and its data, and after its data. */
export declare const pageParts: readonly [string, string, string];

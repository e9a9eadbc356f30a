// It stands alone so that the types of `core.js` need no DOM.

/** As on an `<img>`: with `use-credentials`, cookies go to other origins too. */
export type CrossOrigin = 'anonymous' | 'use-credentials' | '';

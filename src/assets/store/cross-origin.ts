/** As on an `<img>`: with `use-credentials`, cookies go to other origins too. */
export type CrossOrigin = 'anonymous' | 'use-credentials' | '';

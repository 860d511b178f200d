import { remembered } from './remembered.js';

/** A key, or a text as long as a description, in lower case and parted by spaces: "maxAlt_ft" is "max alt ft". */
export const wordsIn = remembered((text) =>
  text
    .slice(0, 2000)
    .normalize('NFKC')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim(),
);

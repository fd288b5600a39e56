/** The last line of a deck's listing. */
export const END_MARK = 'End of listing';

/** Stands below the first title, so that a listing that has lost its end can be told from one that never had a mark. */
export const START_MARK = `A whole listing ends with the line "${END_MARK}".`;

/** Begins the name of each table that echoes cards, and of no other. */
export const ECHO_PREFIX = 'input-';

/** That of package.json, which the library cannot read. A test keeps the two alike. */
export const VERSION = '0.3.0';

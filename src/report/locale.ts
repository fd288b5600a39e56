/** How a locale's spreadsheets write CSV. */
export interface CsvStyle {
  readonly delimiter: ',' | ';';
  readonly decimalMark: '.' | ',';
}

/** Regions whose spreadsheets part cells by semicolons, though their decimal mark is a point. */
const SEMICOLON_REGIONS = ['CH', 'LI'];

/** @param tag such as `de`, `pt-BR` or `de_DE.UTF-8`. There is no style for one that names no known language. */
export function csvStyle(tag: string): CsvStyle | undefined {
  const locale = knownLocale(tag.replace(/[.@].*/, '').replaceAll('_', '-'));
  if (!locale) return undefined;
  const hasComma = new Intl.NumberFormat(locale, { numberingSystem: 'latn' }).format(1.5).includes(',');
  const hasSemicolons = hasComma || SEMICOLON_REGIONS.includes(new Intl.Locale(locale).region ?? '');
  return { delimiter: hasSemicolons ? ';' : ',', decimalMark: hasComma ? ',' : '.' };
}

function knownLocale(tag: string): string | undefined {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag)[0];
  } catch {
    // It has not the form of a tag.
    return undefined;
  }
}

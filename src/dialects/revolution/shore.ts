import type { Dialect } from '../shared/dialect.js';
import { revolutionDialect } from './dialect.js';

export const dialect: Dialect = revolutionDialect('SHORE');

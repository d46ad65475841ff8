export { queryText } from '../diagnostics/source-file.ts';

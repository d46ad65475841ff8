export { load as loadQuery } from '../compiler/index.ts';

export type { ConstructionMode, Output } from './output.ts';

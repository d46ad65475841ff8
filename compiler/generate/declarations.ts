import type { CoreModule } from '../core/module.ts';

export function generateDeclarations(module: CoreModule): string {
  void module;
  return '';
}

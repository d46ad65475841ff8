import type { CoreModule } from '../core/module.ts';

export function optimize(
  module: CoreModule,
  observe?: (phase: string, module: CoreModule) => void,
): CoreModule {
  void observe;
  return module;
}

import { createWebpackPlugin, type UnpluginOptions } from 'unplugin';
import type { Compiler, WebpackPluginInstance } from 'webpack';
import { errorOf } from './diagnostic.ts';
import { checkOptions, type PluginOptions } from './options.ts';
import { Project } from './project.ts';
import { candidateId, requestOf, splitId } from './request.ts';

export type { PluginOptions };

/** A `transform` hook, since in webpack the filter of a `load` hook does not see the query string. */
function webpackHooks(options: PluginOptions, { context }: Compiler): UnpluginOptions {
  const project = new Project(context, options);
  return {
    name: 'xqup',
    enforce: 'pre',
    transform: {
      filter: { id: candidateId },
      handler(_, id) {
        const request = requestOf(...splitId(id));
        const native = this.getNativeBuildContext?.();
        const type = native?.framework === 'webpack' ? native.loaderContext?._module?.type : undefined;
        // `new URL()`, an import attribute or one of the app's rules asks for the file itself.
        if (!request || type?.startsWith('asset')) return undefined;
        const { code, map, error, warnings, files } = project.load(request);
        for (const file of files) this.addWatchFile(file);
        if (error) throw Object.assign(errorOf(error), { hideStack: true });
        for (const { text } of warnings) this.warn(text);
        return { code, map: map && { ...map, sources: [request.path] } };
      },
    },
  };
}

/** Lets webpack import `.xq` files. */
export default function xqup(options?: PluginOptions): WebpackPluginInstance {
  const checked = checkOptions(options);
  return {
    apply: (compiler) => createWebpackPlugin(() => webpackHooks(checked, compiler))().apply(compiler),
  };
}

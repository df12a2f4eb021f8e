// The loader that `withProviso` adds. It is not an entry point of the package.
import type { BuildOptions } from '../../rewrite/options';
import { asLoader, rewriteModule } from '../webpack/text-loader';

// Next.js compiles no standard decorators: with webpack they are a syntax error, and Turbopack follows a draft of 2018.
export default asLoader<BuildOptions>((context, code, map) =>
  rewriteModule(context, { code, map }, context.getOptions(), true),
);

import { importsLibrary, noteCall } from './calls';
import { noteClass } from './classes';
import type { Babel, Node, Path } from './types';

/**
 * A Babel plugin for React Native and Expo. It notes what their presets and Hermes lose: which methods are async, the
 * names of parameters, and the text of predicates. It does not strip.
 */
export default function proviso(api: object): { name: string; visitor: object } {
  const babel = api as Babel;
  return {
    name: 'ts-proviso',
    visitor: {
      // All at once, before any other plugin has lowered a part of the file.
      Program(program: Path, { filename }: { filename?: string | null }) {
        const { body } = program.node as Node & { body: Node[] };
        if (/[\\/]node_modules[\\/]/.test(filename ?? '') && !body.some(importsLibrary)) return;
        // A class that has been put in a call is visited again, with all that it holds.
        const seen = new WeakSet<Node>();
        const isNew = (node: Node): boolean => !seen.has(node) && !!seen.add(node);
        program.traverse({
          Class: (path) => void (isNew(path.node) && noteClass(babel, path)),
          CallExpression: (path) => void (isNew(path.node) && noteCall(babel, path)),
        });
      },
    },
  };
}

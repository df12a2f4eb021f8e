// The process in which z3 runs. Its argument is the path of z3-solver.
import { createRequire } from 'node:module';
import type * as Z3Solver from 'z3-solver';
import { serve } from '../subprocess';
import type { Query, Reply } from './solver';

/** The part of z3's WebAssembly module that is used here. */
interface Emscripten {
  readonly HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
  ccall(name: string, result: 'string', types: string[], args: unknown[]): string;
}

serve<Query, Reply>(async () => {
  const path = process.argv[2]!;
  const { em, Z3 } = await (createRequire(path)(path) as typeof Z3Solver).init().catch((error: Error) => {
    throw new Error(`z3-solver could not start: ${error.message}`);
  });
  const module = em as Emscripten;
  const config = Z3.mk_config();

  // The package's own `eval_smtlib2_string` hands a thread text that is on the stack, and may be overwritten.
  const run = (context: Z3Solver.Z3_context, commands: string): string => {
    const bytes = Buffer.from(`${commands}\0`);
    const address = module._malloc(bytes.length);
    module.HEAPU8.set(bytes, address);
    const output = module.ccall('Z3_eval_smtlib2_string', 'string', ['number', 'number'], [context, address]);
    module._free(address);
    return output.trim();
  };

  return ({ script, wanted, effort }) => {
    // A context that has once reached its limit refuses all further work, even after a reset.
    const context = Z3.mk_context(config);
    // After a push, z3 leaves out the preprocessing that takes longer than most of these queries do.
    const status = run(context, `(push)${script}(set-option :rlimit ${effort})(check-sat)(set-option :rlimit 0)`);
    const values = status === 'sat' && wanted.length > 0 ? run(context, `(get-value (${wanted.join(' ')}))`) : '()';
    const used = /\d+/.exec(run(context, '(get-info :rlimit)'))?.[0];
    Z3.del_context(context);
    return { status, values, effort: Number(used ?? effort) };
  };
});

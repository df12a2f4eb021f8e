import proviso from 'ts-proviso/rolldown';
import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: ['src/main.ts', 'src/account.ts'],
  dts: true,
  sourcemap: true,
  plugins: [proviso()],
});

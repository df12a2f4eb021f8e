import { defineConfig } from 'rolldown';
import proviso from 'ts-proviso/rolldown';

export default defineConfig({
  input: 'src/main.ts',
  platform: 'node',
  output: { dir: 'dist', sourcemap: true },
  plugins: [proviso()],
});

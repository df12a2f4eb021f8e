import proviso from 'ts-proviso/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [proviso()],
});

import proviso from 'ts-proviso/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [proviso()],
});

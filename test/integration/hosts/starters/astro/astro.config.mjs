import { defineConfig } from 'astro/config';
import proviso from 'ts-proviso/vite';

export default defineConfig({
  vite: { plugins: [proviso()] },
});

import proviso from 'ts-proviso/vite';
import { defineConfig } from 'vite';

// `vite` and `vite build --mode staging` check contracts; `vite build` strips them.
export default defineConfig(({ mode }) => ({
  plugins: [proviso({ strip: mode === 'production' })],
}));

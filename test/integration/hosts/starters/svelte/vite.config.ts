import { svelte } from '@sveltejs/vite-plugin-svelte';
import proviso from 'ts-proviso/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [svelte(), proviso()],
});

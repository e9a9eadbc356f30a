import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

const isCustomElement = (tag) => tag.startsWith('neutrino-') || tag === 'gesture-zone';

export default defineConfig({ plugins: [vue({ template: { compilerOptions: { isCustomElement } } })] });

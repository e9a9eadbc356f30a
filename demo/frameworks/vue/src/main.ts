import { createApp, createSSRApp } from 'vue';
import App from './App.vue';

// The built page comes rendered, and is hydrated. The development server's comes empty.
const root = document.querySelector('#app')!;
(root.hasChildNodes() ? createSSRApp : createApp)(App).mount(root);

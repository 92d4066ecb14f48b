import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { router } from './router.ts';
import { useNotices } from './stores/notices.ts';
import { ignoreRepeatedPresses } from './double-click.ts';
import { obeyHost } from './menu.ts';
import { useApp } from './stores/app.ts';

const app = createApp(App).use(createPinia());
// Whatever a handler throws reaches the user as a sentence.
app.config.errorHandler = (error) => useNotices().fail(error);
router.onError((error) => useNotices().fail(error));
window.addEventListener('unhandledrejection', ({ reason }) => useNotices().fail(reason));
window.addEventListener('error', ({ error }) => error && useNotices().fail(error));
await useApp().start().catch(useNotices().fail);
app.use(router).mount('#app');
obeyHost();
ignoreRepeatedPresses();

import { ref } from 'vue';

const changes = ref(0);
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => changes.value++);

/** A colour of the theme as a canvas needs it. Whatever reads one is redone when the theme changes. */
export function themeColor(token: string): string {
  void changes.value;
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = `var(--${token})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

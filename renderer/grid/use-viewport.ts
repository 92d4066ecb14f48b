import { onMounted, onUnmounted, reactive, type ShallowRef } from 'vue';

export interface Viewport {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** The visible part of a scrolling element. */
export function useViewport(element: Readonly<ShallowRef<HTMLElement | null>>): Viewport {
  const viewport = reactive({ left: 0, top: 0, width: 0, height: 0 });
  const read = (): void => {
    const {
      scrollLeft: left = 0,
      scrollTop: top = 0,
      clientWidth: width = 0,
      clientHeight: height = 0,
    } = element.value ?? {};
    Object.assign(viewport, { left, top, width, height });
  };
  const observer = new ResizeObserver(read);
  onMounted(() => {
    read();
    element.value?.addEventListener('scroll', read, { passive: true });
    if (element.value) observer.observe(element.value);
  });
  onUnmounted(() => observer.disconnect());
  return viewport;
}

/** The first and last of `count` items that a view needs, in whole pages so that most scroll steps change nothing. */
export function visibleItems(
  offset: number,
  length: number,
  size: number,
  count: number,
  page: number,
): [number, number] {
  const first = Math.floor(offset / size / page) * page;
  const last = Math.ceil((offset + length) / size / page) * page;
  return [Math.max(0, Math.min(first, count - 1)), Math.min(count - 1, last)];
}

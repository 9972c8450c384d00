import { type RefObject, useEffect, useRef } from "react";

const NEAR_END = 48;

/** Scrolls a box down as its content grows, until the user scrolls up. It starts following again when `key` changes. */
export function useAutoScroll(key: string): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const box = ref.current;
    if (!box?.firstElementChild || key === "") return;
    let isFollowing = true;
    let lastTop = box.scrollTop;
    const onScroll = (): void => {
      if (box.scrollHeight - box.scrollTop - box.clientHeight < NEAR_END) isFollowing = true;
      else if (box.scrollTop < lastTop) isFollowing = false;
      lastTop = box.scrollTop;
    };
    const observer = new ResizeObserver(() => {
      // Scroll no further than the start of the newest answer, so that a long one can be read from the top.
      const newest = box.querySelector<HTMLElement>("article:last-of-type");
      if (isFollowing && newest) box.scrollTop = Math.max(box.scrollTop, newest.offsetTop - 16);
    });
    observer.observe(box.firstElementChild);
    box.addEventListener("scroll", onScroll, { passive: true });
    return () => {
      observer.disconnect();
      box.removeEventListener("scroll", onScroll);
    };
  }, [key]);
  return ref;
}

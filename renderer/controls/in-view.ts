import type { Attachment } from 'svelte/attachments';

/** Reports whether any of an element is on screen, at first and at each change. */
export const watchInView =
  (report: (isInView: boolean) => void): Attachment =>
  (element) => {
    const observer = new IntersectionObserver((entries) => report(entries[entries.length - 1].isIntersecting));
    observer.observe(element);
    return () => observer.disconnect();
  };

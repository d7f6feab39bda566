/** A ref that scrolls its element into sight when it is attached. Only its own box scrolls, so the layout stays in sight. */
export function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest', container: 'nearest' } as ScrollIntoViewOptions);
}

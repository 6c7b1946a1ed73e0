// The bar between the editor and the results, which is dragged or moved by the arrow keys.

const [LEAST, MOST, STEP] = [15, 85, 5];

/** Sets `--split` on the bar's parent: the share of it that lies before the bar. */
export function connectSplitter(bar: HTMLElement, parent: HTMLElement): void {
  const isUpright = (): boolean => bar.offsetHeight > bar.offsetWidth;
  const shareAt = (x: number, y: number): number => {
    const { left, top, width, height } = parent.getBoundingClientRect();
    return 100 * (isUpright() ? (x - left) / width : (y - top) / height);
  };
  const describe = (): number => {
    const { x, y } = bar.getBoundingClientRect();
    const share = Math.round(shareAt(x, y));
    bar.ariaOrientation = isUpright() ? "vertical" : "horizontal";
    bar.ariaValueNow = `${share}`;
    return share;
  };
  const move = (share: number): void => {
    parent.style.setProperty("--split", `${Math.min(Math.max(share, LEAST), MOST)}%`);
    describe();
  };
  bar.addEventListener("focus", describe);
  bar.addEventListener("pointerdown", (event) => bar.setPointerCapture(event.pointerId));
  bar.addEventListener("pointermove", (event) => {
    if (bar.hasPointerCapture(event.pointerId)) move(shareAt(event.clientX, event.clientY));
  });
  bar.addEventListener("keydown", (event) => {
    const change = { ArrowLeft: -STEP, ArrowUp: -STEP, ArrowRight: STEP, ArrowDown: STEP }[event.key];
    if (!change) return;
    event.preventDefault();
    move(describe() + change);
  });
}

//! Paints one layer of the hypothesis-space map: a cell for each program.

/** By the code that crates/ui gives each cell. Each is a colour and a shape in the style sheet. */
const STATES = [
  "untested",
  "tested",
  "current",
  "generalisation",
  "specialisation",
  "elimination",
  "banish",
  "pattern",
  "size",
];
const LARGEST_CELL_REM = 1;
/** Smaller cells, in CSS pixels, are plain squares. */
const SMALLEST_SHAPE = 6;

interface Layer {
  codes: Uint8Array;
  heightRem: number;
  pointed: number;
  /** In device pixels. */
  cell: number;
  columns: number;
}

const layers = new Map<HTMLCanvasElement, Layer>();
const resizes = new ResizeObserver((entries) =>
  // Painting sets the height, which must not happen while sizes are being reported.
  requestAnimationFrame(() => entries.forEach(({ target }) => paint(target as HTMLCanvasElement))),
);
const paintAll = (): void => layers.forEach((_, canvas) => paint(canvas));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", paintAll);
new MutationObserver(paintAll).observe(document.documentElement, { attributes: true });

/** The shape's `polygon()` from the style sheet, so that the map and the legend cannot differ. */
function outline(polygon: string, side: number): Path2D {
  const path = new Path2D();
  const percentages = (polygon.match(/[\d.]+/g) ?? []).map((text) => (Number(text) / 100) * side);
  for (let at = 0; at < percentages.length; at += 2) {
    path.lineTo(percentages[at] ?? 0, percentages[at + 1] ?? 0);
  }
  return path;
}

function paint(canvas: HTMLCanvasElement): void {
  const layer = layers.get(canvas);
  const context = canvas.getContext("2d");
  if (!layer || !context || canvas.clientWidth === 0) return;
  const { codes, pointed } = layer;
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize) * devicePixelRatio;
  const width = Math.floor(canvas.clientWidth * devicePixelRatio);
  const fitting = Math.floor(Math.sqrt((width * layer.heightRem * rem) / codes.length));
  const cell = (layer.cell = Math.max(1, Math.min(fitting, Math.floor(LARGEST_CELL_REM * rem))));
  const columns = (layer.columns = Math.floor(width / cell));
  canvas.width = width;
  canvas.height = Math.ceil(codes.length / columns) * cell;
  canvas.style.height = `${canvas.height / devicePixelRatio}px`;

  const theme = getComputedStyle(canvas);
  const left = (index: number): number => (index % columns) * cell;
  const top = (index: number): number => Math.floor(index / columns) * cell;
  const shaped = cell >= SMALLEST_SHAPE * devicePixelRatio;
  const gap = cell < 4 ? 0 : Math.ceil(cell / 6);
  STATES.forEach((state, code) => {
    // Going through `color` resolves `light-dark()`, which a canvas cannot.
    canvas.style.color = `var(--${state})`;
    context.fillStyle = theme.color;
    const shape = outline(theme.getPropertyValue(`--${state}-shape`), cell - gap);
    for (let at = codes.indexOf(code); at >= 0; at = codes.indexOf(code, at + 1)) {
      if (shaped) {
        context.setTransform(1, 0, 0, 1, left(at), top(at));
        context.fill(shape);
      } else {
        const from = at;
        while (gap === 0 && codes[at + 1] === code && (at + 1) % columns > 0) at += 1;
        context.fillRect(left(from), top(from), (at - from + 1) * cell - gap, cell - gap);
      }
    }
  });

  context.resetTransform();
  canvas.style.color = "var(--ink)";
  context.strokeStyle = theme.color;
  context.lineWidth = 1.5 * devicePixelRatio;
  const margin = shaped ? 0 : 3 * devicePixelRatio;
  for (const at of [codes.indexOf(STATES.indexOf("current")), pointed]) {
    const side = cell - gap + 2 * margin;
    if (at >= 0) context.strokeRect(left(at) - margin, top(at) - margin, side, side);
  }
}

/** `pointed` is the cell to outline, or -1. The layer aims to be no higher than `heightRem`. */
export function paintCells(
  canvas: HTMLCanvasElement,
  codes: Uint8Array,
  heightRem: number,
  pointed: number,
): void {
  for (const old of layers.keys()) {
    if (old.isConnected) continue;
    layers.delete(old);
    resizes.unobserve(old);
  }
  if (!layers.has(canvas)) resizes.observe(canvas);
  layers.set(canvas, { codes: codes.slice(), heightRem, pointed, cell: 1, columns: 1 });
  paint(canvas);
}

export function cellColumns(canvas: HTMLCanvasElement): number {
  return layers.get(canvas)?.columns ?? 1;
}

export function cellAt(canvas: HTMLCanvasElement, x: number, y: number): number | undefined {
  const layer = layers.get(canvas);
  if (!layer) return undefined;
  const cells = (pixels: number): number =>
    Math.max(0, Math.floor((pixels * devicePixelRatio) / layer.cell));
  const index = cells(y) * layer.columns + cells(x);
  return cells(x) < layer.columns && index < layer.codes.length ? index : undefined;
}

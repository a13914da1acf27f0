//! Paints one layer of the hypothesis-space map: a cell for each program.

/** By the code that crates/web/ui gives each cell. Each is a colour and a shape in the style sheet. */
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
  "rest",
];
/** As tall as a line of text, however few programs there are. */
const LARGEST_CELL_REM = 1;
/** Smaller cells, in CSS pixels, are plain squares. */
const SMALLEST_SHAPE = 6;

interface Layer {
  codes: Uint8Array;
  heightRem: number;
  pointed: number;
  /** These two are in device pixels. */
  width: number;
  cell: number;
  columns: number;
}

interface Theme {
  /** In device pixels. */
  rem: number;
  /** Of the height that a layer asks for. */
  scale: number;
  ink: string;
  states: { colour: string; polygon: string }[];
}

// Painting reads nothing from the layout, so a step costs one layout however many layers it has.
const layers = new Map<HTMLCanvasElement, Layer>();
let theme: Theme | undefined;

function paintAll(): void {
  theme = undefined;
  layers.forEach((layer, canvas) => paint(canvas, layer));
}

const resizes = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    const layer = layers.get(target as HTMLCanvasElement);
    if (layer) layer.width = Math.floor(contentRect.width * devicePixelRatio);
  }
  // Painting sets the height, which must not happen while sizes are being reported.
  requestAnimationFrame(paintAll);
});
for (const media of ["(prefers-color-scheme: dark)", "print"]) {
  matchMedia(media).addEventListener("change", paintAll);
}
new MutationObserver(paintAll).observe(document.documentElement, { attributes: true });

function readTheme(probe: HTMLElement): Theme {
  const style = getComputedStyle(probe);
  // Going through `color` picks the light or the dark one, which a canvas cannot.
  const colour = (name: string): string => {
    probe.style.color = `var(--${name})`;
    return style.color;
  };
  return {
    rem: parseFloat(getComputedStyle(document.documentElement).fontSize) * devicePixelRatio,
    scale: Number(style.getPropertyValue("--map-scale")) || 1,
    ink: colour("ink"),
    states: STATES.map((state) => ({
      colour: colour(state),
      polygon: style.getPropertyValue(`--${state}-shape`),
    })),
  };
}

/** The shape's `polygon()` from the style sheet, so that the map and the legend cannot differ. */
function outline(polygon: string, side: number): Path2D {
  const path = new Path2D();
  const percentages = (polygon.match(/[\d.]+/g) ?? []).map((text) => (Number(text) / 100) * side);
  for (let at = 0; at < percentages.length; at += 2) {
    path.lineTo(percentages[at] ?? 0, percentages[at + 1] ?? 0);
  }
  return path;
}

function paint(canvas: HTMLCanvasElement, layer: Layer): void {
  const { codes, pointed, width } = layer;
  const context = canvas.getContext("2d");
  if (!context || width === 0 || !canvas.isConnected) return;
  const { rem, scale, ink, states } = (theme ??= readTheme(canvas));
  const fitting = Math.floor(Math.sqrt((width * layer.heightRem * scale * rem) / codes.length));
  const cell = (layer.cell = Math.max(1, Math.min(fitting, Math.floor(LARGEST_CELL_REM * rem))));
  const columns = (layer.columns = Math.floor(width / cell));
  const height = Math.ceil(codes.length / columns) * cell;
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
    canvas.style.height = `${height / devicePixelRatio}px`;
  }
  context.clearRect(0, 0, width, height);

  const left = (index: number): number => (index % columns) * cell;
  const top = (index: number): number => Math.floor(index / columns) * cell;
  const shaped = cell >= SMALLEST_SHAPE * devicePixelRatio;
  const gap = cell < 4 ? 0 : Math.ceil(cell / 6);
  states.forEach(({ colour, polygon }, code) => {
    context.fillStyle = colour;
    const shape = outline(polygon, cell - gap);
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
  context.strokeStyle = ink;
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
  const unmeasured = { width: 0, cell: 1, columns: 1 };
  const layer = { ...unmeasured, ...layers.get(canvas), codes: codes.slice(), heightRem, pointed };
  layers.set(canvas, layer);
  paint(canvas, layer);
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

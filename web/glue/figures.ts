//! Makes a file of a drawing.

/** Enough to stay sharp on a projector or in print. */
const PIXELS_A_PIXEL = 3;
/** Every browser has a canvas of this side, and of this area. */
const LONGEST_SIDE = 16_000;
const LARGEST_AREA = 16_000_000;

/** On white, without the page's own names for its colours, which other programs do not know. */
function standalone(svg: string): SVGSVGElement {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").querySelector("svg");
  if (!root) throw new Error("the drawing could not be read");
  for (const element of root.querySelectorAll("[style]")) element.removeAttribute("style");
  const paper = root.ownerDocument.createElementNS(root.namespaceURI, "rect");
  for (const side of ["width", "height"]) paper.setAttribute(side, "100%");
  paper.setAttribute("fill", "#fff");
  root.prepend(paper);
  return root;
}

async function asPng(text: string, width: number, height: number): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const scale = Math.min(
    PIXELS_A_PIXEL,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(LARGEST_AREA / (width * height)),
  );
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [width * scale, height * scale];
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!png) throw new Error("the browser could not make a PNG of it");
  return png;
}

export async function figureFile(svg: string, isPng: boolean): Promise<Blob> {
  const root = standalone(svg);
  const text = new XMLSerializer().serializeToString(root);
  const { width, height } = root.viewBox.baseVal;
  return isPng ? asPng(text, width, height) : new Blob([text]);
}

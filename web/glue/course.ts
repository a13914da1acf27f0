//! Fetches the course that a lecturer has put beside the site: a zip, a folder, or both.

type Found = [path: string, content: Uint8Array];

const ZIP = "course.zip";
/** A static host does not list a folder, so this does: a lesson's folder or a file on each line. */
const LIST = "course/lessons.txt";
const FILES = ["lesson.md", "bk.pl", "bias.pl", "exs.pl", "test.pl", "refute.json"];

class Unreachable extends Error {}

async function get(path: string): Promise<Found[]> {
  const url = path.split("/").map(encodeURIComponent).join("/");
  const response = await fetch(url, { cache: "no-cache" }).catch(() => undefined);
  if (!response || response.status >= 500) throw new Unreachable();
  // Some hosts answer for a missing file with a page.
  const isPage = response.headers.get("Content-Type")?.startsWith("text/html");
  return response.ok && !isPage ? [[path, new Uint8Array(await response.arrayBuffer())]] : [];
}

async function listed(line: string): Promise<Found[]> {
  const path = `course/${line.replace(/\/$/, "")}`;
  const paths = /\.(zip|pl)$/i.test(path) ? [path] : FILES.map((file) => `${path}/${file}`);
  const found = (await Promise.all(paths.map(get))).flat();
  if (found.length === 0) throw new Error(`${LIST} names “${line}”, which is not there.`);
  return found;
}

/** With nothing, if the site cannot be reached. */
export async function siteCourse(): Promise<Found[] | undefined> {
  try {
    const [zip, [list]] = await Promise.all([get(ZIP), get(LIST)]);
    const encoding = list?.[1][0] === 0xff ? "utf-16" : "utf-8";
    const lines = new TextDecoder(encoding).decode(list?.[1]).split(/[\r\n]/);
    const names = lines.map((line) => line.trim()).filter((line) => line && line !== "lessons.txt");
    return [...zip, ...(await Promise.all(names.map(listed))).flat()];
  } catch (error) {
    if (error instanceof Unreachable) return undefined;
    throw error;
  }
}

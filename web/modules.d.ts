//! The modules that web/build/site.js supplies to the page.

declare module "refute:site" {
  export interface Asset {
    url: string;
    bytes: number;
  }
  const site: {
    page: string;
    engines: { script: Asset; learner: Asset; clingo: Asset; scryer?: Asset };
    workbook: [script: string, module: string];
    examples: { name: string; lesson: string; url: string }[];
    /** Its URL, and its headings. */
    glossary: string;
    terms: string;
  };
  export default site;
}

declare module "refute:ui" {
  export default function start(options: { module_or_path: string }): Promise<unknown>;
}

import type { Table } from "../describe";

const STYLE = `
  body { font: 16px/1.5 system-ui, sans-serif; color: #1c2733; background: #fff; max-width: 1040px; margin: 2rem auto;
    padding: 0 1rem; overflow-wrap: break-word }
  h1 { font-size: 1.6rem; line-height: 1.2; margin-bottom: .3rem }
  h2 { font-size: 1.15rem; margin: 2.2rem 0 .3rem }
  p { margin: .4rem 0 .8rem }
  .verdict { font-size: 1.15rem; margin: 1.2rem 0 }
  .aside { color: #525e6b; font-size: .92rem }
  .warning { background: #fff3dc; border-left: 4px solid #d98600; padding: .5rem .8rem }
  .wide { overflow-x: auto; margin: 0 0 .8rem }
  svg { display: block; width: 100%; min-width: 620px; height: auto }
  table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: .875rem }
  th, td { padding: .3rem .55rem; text-align: right; border-bottom: 1px solid #dde2e8 }
  th { vertical-align: bottom }
  td { white-space: nowrap }
  th:first-child, td:first-child { text-align: left }
  .chosen { background: #e6f1f9; font-weight: 600 }
  meter { width: 12rem; margin-right: .6rem }
`;

/** Markup that is safe to put in a page. Any other value is text. */
export class Html {
  constructor(readonly markup: string) {}
}

type Content = string | number | Html | Content[];

function markupOf(content: Content): string {
  if (Array.isArray(content)) return content.map(markupOf).join("");
  if (content instanceof Html) return content.markup;
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which every value is escaped, unless it is `Html` already. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(String.raw({ raw: parts }, ...values.map(markupOf)));
}

/** `chosen` is the index of a row to mark. */
export function table([heading, ...rows]: Table, chosen?: number): Html {
  const body = rows.map(
    (cells, i) =>
      html`<tr class="${i === chosen ? "chosen" : ""}">
        ${cells.map((cell) => html`<td>${cell}</td>`)}
      </tr>`,
  );
  const head = heading.map((cell) => html`<th scope="col">${cell}</th>`);
  return html`<div class="wide">
    <table>
      <thead>
        <tr>
          ${head}
        </tr>
      </thead>
      <tbody>
        ${body}
      </tbody>
    </table>
  </div>`;
}

export function figure(description: string, svg: string): Html {
  return html`<div class="wide" role="img" aria-label="${description}">${new Html(svg)}</div>`;
}

/** A whole page, which runs no script and loads nothing. */
export function page(title: string, body: Html): string {
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>${title}</title>
        ${new Html(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <h1>${title}</h1>
        ${body}
      </body>
    </html>`.markup;
}

// Rows as in xml-cases.js, for the documents of the web.

const svg = 'http://www.w3.org/2000/svg';
const xhtml = 'http://www.w3.org/1999/xhtml';
const xlink = 'http://www.w3.org/1999/xlink';

const drawing = (content, box = '0 0 9 9') => `<svg xmlns="${svg}" viewBox="${box}">${content}</svg>`;
const shapes = drawing('<linearGradient id="g"/><circle r="1" class="dot"/>');
const inSvg = `declare default element namespace "${svg}"; declare namespace xlink = "${xlink}";`;

// prettier-ignore
export const svgCases = [
  ['matches names in camel case', shapes, `${inSvg} //linearGradient/@id, /svg/@viewBox, count(//lineargradient)`, 'id="g" viewBox="0 0 9 9" 0'],
  ['changes attributes that the DOM reflects', shapes, `${inSvg} replace value of node //@viewBox with "0 0 2 2", replace value of node //@class with "a b", delete node //@r`, drawing('<linearGradient id="g"/><circle class="a b"/>', '0 0 2 2')],
  ['renames a shape', shapes, `${inSvg} rename node //circle as "ellipse", rename node //@r as "rx"`, drawing('<linearGradient id="g"/><ellipse rx="1" class="dot"/>')],
  ['inserts a link', shapes, `${inSvg} replace node //circle with <use xlink:href="#g"/>`, drawing(`<linearGradient id="g"/><use xmlns:xlink="${xlink}" xlink:href="#g"/>`)],
  ['copies a drawing', shapes, `${inSvg} /svg update { delete node linearGradient }`, drawing('<circle r="1" class="dot"/>')],
];

const page = (body) => `<!doctype html><html><head></head><body>${body}</body></html>`;
const pageAsXml = (body) => `<html xmlns="${xhtml}"><head/><body>${body}</body></html>`;
const inHtml = `declare default element namespace "${xhtml}"; declare namespace svg = "${svg}";`;
const items = page('<UL CLASS=list><li>one<li data-done>two</ul>');
const inlineSvg = page(
  `<svg xmlns="${svg}" xmlns:xlink="${xlink}" viewbox="0 0 1 1"><use xlink:href="#a"/></svg>`,
);
// The controls of a form hide its properties of the same names.
const form = (name) => page(`<form id="f"><input name="${name}"></form><p>after</p>`);

// prettier-ignore
export const htmlCases = [
  ['sees elements in the XHTML namespace, in lower case', items, `${inHtml} //li/name(), //ul/@class, count(//Q{}li), count(/node())`, 'li li class="list" 0 1'],
  ['inserts, deletes and replaces', items, `${inHtml} delete node //li[@data-done], insert node <li id="n">new</li> into //ul, replace value of node //li[1] with "1"`, pageAsXml('<ul class="list"><li>1</li><li id="n">new</li></ul>')],
  ['renames an element', items, `${inHtml} rename node //ul as "ol"`, pageAsXml('<ol class="list"><li>one</li><li data-done="">two</li></ol>')],
  ['replaces the body', items, `${inHtml} replace node //body with <body><br/></body>`, pageAsXml('<br/>')],
  ['keeps the case of new names', page('<p></p>'), `${inHtml} insert node (attribute camelCase { 1 }, <Big/>) into //p`, pageAsXml('<p camelCase="1"><Big/></p>')],
  ['inserts an element in no namespace', page(''), 'insert node <p/> into //*:body', pageAsXml('<p xmlns=""/>')],
  ['inserts an instruction', page(''), 'insert node <?p d?> into //*:body', pageAsXml('<?p d?>')],
  ['copies a page', items, `${inHtml} (/) update { delete node //li }`, pageAsXml('<ul class="list"/>')],
  ['copies into a constructor', items, `${inHtml} <div>{ //li[1] }</div>`, `<div xmlns="${xhtml}"><li>one</li></div>`],
  ['reads inline SVG', inlineSvg, `${inHtml} //svg:svg/@*/name(), //svg:use/@Q{${xlink}}href/string()`, 'viewBox #a'],
  ['edits inline SVG', inlineSvg, `${inHtml} replace node //svg:use with <g xmlns="${svg}"/>`, pageAsXml(`<svg xmlns="${svg}" xmlns:xlink="${xlink}" viewBox="0 0 1 1"><g/></svg>`)],
  ['takes a written xmlns for no attribute', `<html xmlns="${xhtml}" lang="en"><p>t`, `${inHtml} /html/@*, (/html update { delete node head })`, `lang="en" <html xmlns="${xhtml}" lang="en"><body><p>t</p></body></html>`],
  ['moves attributes whose names are not XML', page('<p @click="a" :b="c" x:y="z">t</p>'), `${inHtml} (//p update { rename node . as "q" })/@*/string(), <q>{ //p }</q>/p/@*/string()`, 'a c z a c z'],
  ['renames an element with such attributes', page('<p @click="a">t</p>'), `${inHtml} rename node //p as "q"`, pageAsXml('<q @click="a">t</q>')],
  ['leaves the content of a template unseen', page('<template><p>t</p></template>'), `${inHtml} count(//p), count(//template)`, '0 1'],
  ['reads a select, which looks like an array', page('<select><option>a<option>b</select>'), `${inHtml} //select ! (count(option), string())`, '2 ab'],
  ...['name', 'id', 'type', 'value', 'length', 'data', 'target', 'members', 'prefix', 'kind'].map((name) =>
    [`reads a form with a control named "${name}"`, form(name), `${inHtml} //form ! (name(), . instance of element(), count(data((., .)[@id])), [.]?1 update { delete node * })`, `form true 2 <form xmlns="${xhtml}" id="f"/>`]),
];

import { Workspace } from '../../../compiler/editor/workspace.ts';

export const files = {
  'lib.xq': `module namespace l = "urn:l";
(:~ The rate of tax. :)
declare variable $l:rate := 0.2;
(:~
 : Adds tax.
 : @param $net the price without it
 :)
declare function l:gross($net as xs:decimal) as xs:decimal { $net * (1 + $l:rate) };
declare function l:gross($net, $rate) { $net * (1 + $rate) };
declare %private function l:secret() { l:gross(1) };`,
  'other.xq':
    'import module namespace tax = "urn:l" at "lib.xq"; tax:gross(2), Q{urn:l}gross#1, tax:gross(1, 2)',
  'shop.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:s" elementFormDefault="qualified">
    <simpleType name="size"><restriction base="integer"/></simpleType>
    <element name="order"><complexType><sequence><element name="item" maxOccurs="9"><complexType>
      <sequence><element name="price" type="decimal"/><element name="title" type="string"/></sequence>
      <attribute name="sku" type="token"/></complexType></element></sequence></complexType></element></schema>`,
};

export const library = 'import module namespace l = "urn:l" at "lib.xq";\n';
export const schema = 'import schema namespace s = "urn:s" at "shop.xsd";\n';

/** Opens `main.xq` with a text in which `¦` marks the cursor. */
export function editing(marked) {
  const workspace = new Workspace({
    readFile: (path) => files[path],
    listQueries: () => ['lib.xq', 'other.xq'],
  });
  workspace.setText('main.xq', marked.replace('¦', ''));
  return { workspace, offset: marked.indexOf('¦'), examination: workspace.examination('main.xq') };
}

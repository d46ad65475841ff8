import { expect } from 'chai';
import { outline, parse } from './outline.js';

function reads(behaviour, query, tree) {
  it(behaviour, () => expect(outline(parse(query).body)).to.equal(tree));
}

describe('parsing operators', () => {
  reads(
    'binds operators by their precedence',
    '1 or 2 and 3 = 4 || 5 to 6 + 7 * 8 | 9 except 0',
    '(or 1 (and 2 (generalComparison = 3 (concatenation 4 (range 5 (arithmetic 6 + (arithmetic 7 * (union 8 (intersectExcept 9 except 0)))))))))',
  );
  reads(
    'closes tighter operators before a looser one',
    '1 * 2 + 3 eq 4 and 5 is 6',
    '(and (valueComparison eq (arithmetic (arithmetic 1 * 2) + 3) 4) (nodeComparison is 5 6))',
  );
  reads('keeps a chain flat', '1 - 2 + 3 - 4', '(arithmetic 1 - 2 + 3 - 4)');
  reads('joins a run of signs', '- - 1, -+1', '(sequence (unary + 1) (unary - 1))');
  reads(
    'applies type operators in order',
    '1 cast as a? castable as b treat as c instance of d',
    '(instanceOf (treat (castable (cast 1 a optional) b) (atomicOrUnionType c) 1) (atomicOrUnionType d) 1)',
  );
  reads(
    'gives an occurrence indicator to the type',
    '4 treat as item() + - 5',
    '(arithmetic (treat 4 (anyItemTest) +) - 5)',
  );
  reads(
    'binds a sign tighter than an arrow',
    '-1 => f(2) => $g() => (h#1)(?)',
    '(arrow (arrow (arrow (unary - 1) (functionCall f 2)) (dynamicCall $g)) (dynamicCall (parenthesized (namedFunctionReference h 1)) (argumentPlaceholder)))',
  );
  reads(
    'keeps parentheses',
    '((), (1))',
    '(parenthesized (sequence (parenthesized (sequence)) (parenthesized 1)))',
  );
  reads(
    'reads validate, pragmas and ordering',
    'validate { 1 }, validate type t { 1 }, (# p c #) (#q#) {}, unordered {}',
    '(sequence (validate strict 1) (validate type t 1) (extension p c  q) (unordered (sequence)))',
  );
  reads(
    'tells the kinds of numbers apart',
    '1., .5, 1e0, 1.5E-3',
    '(sequence (decimalLiteral 1.) (decimalLiteral .5) (doubleLiteral 1e0) (doubleLiteral 1.5E-3))',
  );
});

describe('parsing words', () => {
  reads(
    'reads an operator word as a name where an operand starts',
    'div div div',
    '(arithmetic child::div div child::div)',
  );
  reads('reads stars as wildcards and an operator', '* * *', '(arithmetic child::* * child::*)');
  reads(
    'reads keywords as steps',
    'for/let/if/element/declare',
    '(path child::for / child::let / child::if / child::element / child::declare)',
  );
  reads(
    'reads a keyword before a parenthesis as a function',
    'for(1), delete(2), document(3)',
    '(sequence (functionCall for 1) (functionCall delete 2) (functionCall document 3))',
  );
  reads(
    'reads a prolog word before an operator as a name',
    'declare div import',
    '(arithmetic child::declare div child::import)',
  );
  reads(
    'tells a constructor from a kind test and a name',
    'text {}, text(), text',
    '(sequence (computedText (sequence)) child::(textTest) child::text)',
  );
  reads(
    'takes a keyword as the name of a constructor',
    'element div {}, element div 2',
    '(sequence (computedElement (literalName div) (sequence)) (arithmetic child::element div 2))',
  );
  reads('reads < after an operand as a comparison', '$a <b', '(generalComparison < $a child::b)');
  reads(
    'reads <? after an operand as a comparison with a lookup',
    '$a <?b',
    '(generalComparison < $a (lookup "b"))',
  );
  reads('looks past comments', 'f (: a (: nested :) comment :) (1)', '(functionCall f 1)');
  reads('takes only an NCName as a key', 'map { $m?a:b }', '(mapConstructor (lookup $m "a") child::b)');
});

describe('parsing paths', () => {
  reads(
    'spells out abbreviations',
    '//a/../@b/attribute()',
    '(path (root) // child::a / parent::(anyKindTest) / attribute::b / attribute::(attributeTest))',
  );
  reads(
    'reads every form of wildcard',
    '*, a:*, *:b, Q{ u }*, Q{u}c',
    '(sequence child::* child::a:* child::*:b child::Q{u}* child::Q{u}c)',
  );
  reads(
    'lets a slash stand alone only before what starts no step',
    '/ = /*',
    '(generalComparison = (root) (path (root) / child::*))',
  );
  reads(
    'tells predicates of a step from a filter',
    'preceding::a[1][2], $a[1][2]',
    '(sequence (axisStep preceding a 1 2) (filter $a 1 2))',
  );
  reads(
    'applies postfixes from left to right',
    '$a?b(1)?*?2?(3), ?c',
    '(sequence (lookup (lookup (lookup (dynamicCall (lookup $a "b") 1)) 2) (parenthesized 3)) (lookup "c"))',
  );
  reads(
    'keeps ! flat, and looser than /',
    'a ! b/c ! .',
    '(simpleMap child::a (path child::b / child::c) (contextItem))',
  );
});

describe('parsing clauses', () => {
  reads(
    'gives each binding a clause',
    'for $a as t allowing empty at $i in 1, $b in 2 let $c := 3, $d := 4 where 5 count $n return 6',
    '(flwor (for a (atomicOrUnionType t) 1 allowingEmpty i 1) (for b 2) (let c 3) (let d 4) (where 5) (count n) 6)',
  );
  reads(
    'reads grouping and ordering',
    'let $a := 1 group by $a, $b as t := 2 collation "c" stable order by 3 descending empty least, 4 return 5',
    '(flwor (let a 1) (groupBy a b (atomicOrUnionType t) 1 2 "c") (orderBy stable 3 descending least 4) 5)',
  );
  reads(
    'reads windows',
    'for sliding window $w in 1 start $s at $i previous $p next $n when 2 only end when 3 return 4',
    '(flwor (window sliding w 1 s i p n 2 3 onlyEnd) 4)',
  );
  reads('reads quantifiers', 'every $a in 1, $b in 2 satisfies 3', '(quantified every a 1 b 2 3)');
  reads('keeps else-if flat', 'if (1) then 2 else if (3) then 4 else if', '(if 1 2 3 4 child::if)');
  reads('reads switch', 'switch (1) case 2 case 3 return 4 default return 5', '(switch 1 2 3 4 5)');
  reads(
    'reads typeswitch',
    'typeswitch (1) case $a as b | c return 2 default $d return 3',
    '(typeswitch 1 a (atomicOrUnionType b) 1 (atomicOrUnionType c) 1 2 d 3)',
  );
  reads('reads try', 'try { 1 } catch a:* | b { 2 } catch * {}', '(tryCatch 1 a:* b 2 * (sequence))');
});

describe('parsing updates', () => {
  reads(
    'reads each place of an insert',
    'insert node 1 into 2, insert nodes 1 as first into 2, insert node 1 as last into 2, insert node 1 before 2, insert node 1 after 2',
    '(sequence (insert 1 into 2) (insert 1 first 2) (insert 1 last 2) (insert 1 before 2) (insert 1 after 2))',
  );
  reads(
    'reads delete, replace and rename',
    'delete node node, replace node 1 with 2, replace value of node 1 with 2, rename node 1 as 2',
    '(sequence (delete child::node) (replaceNode 1 2) (replaceValue 1 2) (rename 1 2))',
  );
  reads('reads copy-modify', 'copy $a := 1, $b := 2 modify 3 return 4', '(copyModify a 1 b 2 3 4)');
  reads(
    'chains update and transform with',
    '$a/b update { 1 } update {} transform with { 2 } => f()',
    '(arrow (transformWith (updateEach (updateEach (path $a / child::b) 1) (sequence)) 2) (functionCall f))',
  );
  reads('binds update tighter than a union', '$a | $b update { 1 }', '(union $a (updateEach $b 1))');
  reads('reads invoke updating', 'invoke updating $f(1, 2)', '(invokeUpdating $f 1 2)');
  reads(
    'reads an updating inline function',
    '%updating %a(1, "b") function($x as t) as u { 1 }',
    '(inlineFunction updating a 1 "b" x (atomicOrUnionType t) 1 (atomicOrUnionType u) 1 1)',
  );
});

describe('parsing constructors', () => {
  reads(
    'treats quotes and comment marks in content as text',
    "<a>'(: {1} :)</a>",
    '(directElement a "\'(: " (enclosed 1) " :)")',
  );
  reads('decodes content into one text', '<a>&lt;{{<![CDATA[<&]]>}}&#x41;</a>', '(directElement a "<{<&}A")');
  reads(
    'normalizes only the literal white space of an attribute',
    '<a b="1\r\n2\t&#10;""{3}" c=\'\'\'"\'/>',
    '(directElement a b "1 2 \\n\\"" (enclosed 3) c "\'\\"")',
  );
  reads(
    'normalizes line ends',
    '"a\r\nb\rc&#13;", <a>\r\nb</a>',
    '(sequence "a\\nb\\nc\\r" (directElement a "\\nb"))',
  );
  reads(
    'reads nested markup',
    '<p:a><b /><!-- c --><?d  e ?></p:a >',
    '(directElement p:a (directElement b) (directComment  c ) (directProcessingInstruction d e ))',
  );
  reads('decodes string literals', "\"a\"\"&quot;'\", 'b'''", '(sequence "a\\"\\"\'" "b\'")');
  reads(
    'reads computed constructors',
    'document {}, attribute { 1 } { 2 }, namespace p { 3 }, namespace {} {}, processing-instruction a {}, comment {}',
    '(sequence (computedDocument (sequence)) (computedAttribute (enclosed 1) 2) (computedNamespace (literalName p) 3) (computedNamespace (enclosed (sequence)) (sequence)) (computedProcessingInstruction (literalName a) (sequence)) (computedComment (sequence)))',
  );
  reads(
    'reads maps and arrays',
    'map { 1: 2, 3: 4 }, [1, 2], [], array { 1 }',
    '(sequence (mapConstructor 1 2 3 4) (squareArray 1 2) (squareArray) (curlyArray 1))',
  );
  reads(
    'reads string constructors',
    '``[a&`{ 1 }``{}`]`]``',
    '(stringConstructor "a&" (enclosed 1) (enclosed (sequence)) "]`")',
  );
  reads('ends an enclosed expression before a backtick', '<a>{1}`</a>', '(directElement a (enclosed 1) "`")');
});

describe('parsing types', () => {
  reads(
    'reads kind tests',
    'element(a, t?), element(*), attribute(*, t), document-node(schema-element(a)), schema-attribute(a), processing-instruction(" a "), self::namespace-node()',
    '(sequence child::(elementTest a t nillable) child::(elementTest) attribute::(attributeTest t) child::(documentTest (schemaElementTest a)) attribute::(schemaAttributeTest a) child::(processingInstructionTest a) self::(namespaceNodeTest))',
  );
  reads(
    'reads function tests',
    '1 instance of %a function(a, b?) as c*, 1 instance of (function(*))+',
    '(sequence (instanceOf 1 (functionTest a (atomicOrUnionType a) 1 (atomicOrUnionType b) ? (atomicOrUnionType c) *) 1) (instanceOf 1 (functionTest) +))',
  );
  reads(
    'reads map and array tests',
    '1 instance of map(a, array(*)), 1 instance of array(map(*)), 1 instance of empty-sequence()',
    '(sequence (instanceOf 1 (mapTest (atomicOrUnionType a) (arrayTest) 1) 1) (instanceOf 1 (arrayTest (mapTest) 1) 1) (instanceOf 1 0))',
  );
});

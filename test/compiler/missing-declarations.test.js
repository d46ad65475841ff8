import { expect } from 'chai';
import { SourceFile } from '../../compiler/diagnostics/source-file.ts';
import { missingRevalidation, missingSchemaImport } from '../../compiler/missing-declarations.ts';
import { compileModule } from '../../compiler/pipeline.ts';

describe('a missing revalidation', () => {
  const readFile = () => '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"/></schema>';
  const missingIn = (query, mode = 'strict') =>
    missingRevalidation(compileModule(`import schema "" at "a.xsd"; ${query}`, { readFile }).core, mode);

  it('is found in a query that changes its input or a copy', () => {
    expect(missingIn('delete node /a/b').hint).to.equal('Add to the query: declare revalidation strict;');
    expect(missingIn('. update { delete node a/b }', 'lax').declaration).to.equal(
      'declare revalidation lax;',
    );
  });

  it('is not found in a query that changes nothing, or validates its copy', () => {
    expect(missingIn('count(/a/b)')).to.equal(undefined);
    expect(missingIn('validate { . update { delete node a/b } }')).to.equal(undefined);
  });

  it('is not found where the query has chosen a mode', () => {
    for (const mode of ['strict', 'lax', 'skip'])
      expect(missingIn(`declare revalidation ${mode}; delete node /a/b`)).to.equal(undefined);
  });
});

describe('a missing schema import', () => {
  const missingIn = (query, ...schema) => missingSchemaImport(new SourceFile('query.xq', query), ...schema);

  it('belongs after the version, and ahead of the variables', () => {
    const { position } = missingIn('xquery version "3.1";\n(: Why. :)\n  declare variable $a := 1; $a');
    expect(position).to.deep.equal({ line: 3, column: 3 });
  });

  it('spells the namespace as a literal', () => {
    expect(missingIn('1', 'urn:a&"', 'a.xsd').declaration).to.equal(
      'import schema "urn:a&amp;""" at "a.xsd";',
    );
  });

  it('is found despite a revalidation, and not where there is an import', () => {
    expect(missingIn('declare revalidation strict; 1').description).to.equal('the query imports no schema');
    expect(missingIn('import schema "" at "a.xsd"; 1')).to.equal(undefined);
  });
});

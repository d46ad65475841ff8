import { expect } from 'chai';
import fc from 'fast-check';
import { errorOf, schemaOf, tablesOf, verdict, xsd } from './schemas.js';

const model = (content) => `<element name="r"><complexType>${content}`;
const documentOf = (names) => `<r>${[...names].map((name) => `<${name}/>`).join('')}</r>`;

const ranges = fc.constantFrom([1, 1], [1, 1], [0, 1], [1, 2], [2, 2], [2, 3], [0, Infinity], [2, Infinity]);
const groupsOf = (member) =>
  fc.record({
    kind: fc.constantFrom('sequence', 'choice'),
    range: ranges,
    members: fc.array(member, { minLength: 1, maxLength: 2 }),
  });
const leaves = fc.record({ name: fc.constantFrom('a', 'b', 'c'), range: ranges });
const models = groupsOf(fc.oneof(leaves, groupsOf(fc.oneof(leaves, groupsOf(leaves)))));

function written({ name, kind, members, range: [min, max] }) {
  const occurs = `minOccurs="${min}" maxOccurs="${max === Infinity ? 'unbounded' : max}"`;
  return name
    ? `<element name="${name}" ${occurs}/>`
    : `<${kind} ${occurs}>${members.map(written).join('')}</>`;
}

/** The textbook construction, with the counters unrolled. Returns the state at which the particle ends. */
function unroll(particle, from, path) {
  const newState = () => ({ empty: [], moves: [] });
  const round = (start) => {
    const end = newState();
    const member = (state, index) => unroll(particle.members[index], state, `${path}${index}`);
    if (particle.name) start.moves.push({ name: particle.name, path, to: end });
    else if (particle.kind === 'sequence') [...particle.members.keys()].reduce(member, start).empty.push(end);
    else particle.members.forEach((_, index) => member(start, index).empty.push(end));
    return end;
  };
  const [min, max] = particle.range;
  const end = newState();
  let state = newState();
  from.empty.push(state);
  for (let count = 0; count < (max === Infinity ? min : max); count++) {
    if (count >= min) state.empty.push(end);
    state = round(state);
  }
  state.empty.push(end);
  if (max === Infinity) round(state).empty.push(state);
  return end;
}

function automatonOf(particle) {
  const start = { empty: [], moves: [] };
  const end = unroll(particle, start, '');
  const closure = (states) => {
    const all = new Set(states);
    for (const state of all) for (const next of state.empty) all.add(next);
    return [...all];
  };
  const movesOf = (states, name) =>
    states.flatMap((state) => state.moves.filter((move) => move.name === name));
  return { first: closure([start]), end, movesOf, follow: (moves) => closure(moves.map((move) => move.to)) };
}

function isAmbiguous({ first, movesOf, follow }) {
  const ids = new Map();
  const idOf = (state) => ids.get(state) ?? ids.set(state, ids.size).get(state);
  const reached = new Map([['', first]]);
  for (const states of reached.values()) {
    for (const name of 'abc') {
      const moves = movesOf(states, name);
      if (moves.some((move) => move.path !== moves[0].path)) return true;
      const next = follow(moves);
      reached.set(`:${next.map(idOf).sort()}`, next);
    }
  }
  return false;
}

describe('content models', () => {
  it('agree with an unrolled automaton on ambiguity and on what they match', () => {
    const choices = fc.array(fc.nat(5), { minLength: 24, maxLength: 24 });
    const property = fc.property(models, choices, (particle, picks) => {
      const automaton = automatonOf(particle);
      let schema;
      const error = errorOf(() => (schema = schemaOf(model(written(particle)))));
      expect(error !== undefined).to.equal(isAmbiguous(automaton));
      let states = automaton.first;
      let state = schema?.elements.get('Q{}r').type.start;
      for (const pick of schema ? picks : []) {
        const allowed = [...'abc'].filter((name) => automaton.movesOf(states, name).length > 0);
        expect([...'abc'].filter((name) => state.next('', name))).to.eql(allowed);
        expect(state.isFinal).to.equal(states.includes(automaton.end));
        if (allowed.length === 0) break;
        const name = allowed[pick % allowed.length];
        states = automaton.follow(automaton.movesOf(states, name));
        state = state.next('', name).target;
      }
    });
    fc.assert(property, { seed: 7, numRuns: 150 });
  });

  it('count nested repetitions without unrolling them', () => {
    const content = `<sequence minOccurs="100" maxOccurs="1000000000"><element name="a" minOccurs="50" maxOccurs="1000000"/>`;
    expect(JSON.stringify(tablesOf({ 'main.xsd': xsd(model(content)) })).length).to.be.below(2000);
    const schema = schemaOf(model(content));
    expect(verdict(schema, documentOf('a'.repeat(4999)))).to.contain('ends too early; expected <a>');
    expect(verdict(schema, documentOf('a'.repeat(5000)))).to.equal('valid');
    expect(verdict(schema, documentOf('a'.repeat(20_000)))).to.equal('valid');
  });

  it('take the members of an all group once each, in any order', () => {
    const schema = schemaOf(
      model('<all minOccurs="0"><element name="a"/><element name="b" minOccurs="0"/><element name="c"/>'),
    );
    const isValid = (names) => verdict(schema, documentOf(names)) === 'valid';
    expect(['', 'ca', 'bac', 'a', 'aca', 'b'].filter(isValid)).to.eql(['', 'ca', 'bac']);
  });
});

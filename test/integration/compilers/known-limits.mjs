// What a compiler makes impossible. Each test here must fail, for this reason, under each compiler named.
// docs/compilers.md lists them all.

const tscLegacy = ['tsc 5.4', 'tsc 6', 'tsc 7', 'tsc 6 for ES2020'].map((compiler) => `${compiler} legacy`);
const allLegacy = [...tscLegacy, 'tsx legacy', 'swc legacy', 'Babel legacy'];
const bindsInnerName = ['tsx standard', 'swc legacy', 'Babel legacy'];
const mismatch = /^Error: expect\(/;
const privateAccess = /^TypeError: .*private/i;
const refusedSyntax = /Does not compile|Jest encountered an unexpected token/;

export const knownLimits = [
  // Inside its body, a class's name means the original and not what the class decorator returned.
  {
    under: bindsInnerName,
    failure: mismatch,
    tests: [
      'probes/inner-name > the inner name is the outer one',
      'probes/inner-name > construction through the inner name is checked',
      'probes/inner-name > an object made through the inner name is logged with its class',
      'probes/inner-name > a spy on the prototype sees an object made through the inner name',
      'probes/inner-name > a static that has no initializer and is first assigned outside is seen inside',
    ],
  },
  // The same, in its constructor.
  {
    under: [...bindsInnerName, 'swc standard'],
    failure: /Expected an error, but the call returned/,
    tests: [
      'invariants > construction > objects that build others of their class are each checked once they are whole',
    ],
  },
  // The same, in a static initializer. Those run before a legacy class decorator does.
  {
    under: [...allLegacy, 'tsx standard'],
    failure: mismatch,
    tests: ['probes/inner-name > an object that a static initializer makes has the outer prototype'],
  },
  // A legacy member decorator cannot add an initializer, so nothing runs when a subclass is constructed.
  {
    under: allLegacy,
    failure: mismatch,
    tests: ['probes/member-invariants > a plain override in an undecorated subclass gains it'],
  },
  // Once lowered, a static #private that is reached by `this` looks like an instance's.
  {
    under: ['tsx legacy', 'Babel legacy'],
    failure: privateAccess,
    tests: [
      'probes/static-private > a field is reached by `this`',
      'probes/static-private > a method is reached by `this`',
    ],
  },
  {
    under: ['tsc 6 for ES2020 legacy', 'tsx legacy', 'Babel legacy'],
    failure: mismatch,
    tests: ['probes/static-private > `in` finds a field'],
  },
  // The engine knows a decorated class by the compiler's name for it, and `assert` reads its place from the stack.
  {
    under: ['tsx standard', 'tsc 6 for ES2020 standard'],
    failure: /(_Account|_classThis)\.close: assertion failed/,
    tests: ['messages > an assertion'],
  },
  {
    under: ['tsc 6 for ES2020 standard'],
    failure: /at _classThis\.frame/,
    tests: [
      'transparency > a decorated class > is named in stack traces',
      'probes/inner-name > a stack trace names the class, however the object was made',
    ],
  },
  // A static accessor's storage stays on the original.
  {
    under: ['tsx standard', 'tsx legacy', 'swc standard', 'Babel standard'],
    failure: privateAccess,
    tests: ['probes/static-accessor > with a class decorator'],
  },
  {
    under: ['tsx legacy', 'swc standard'],
    failure: privateAccess,
    tests: ['probes/static-accessor > with a class decorator and no clause of its own'],
  },
  // swc's helper for a decorated `accessor #name` uses a variable that it has renamed.
  {
    under: ['swc standard'],
    failure: /^ReferenceError: desc is not defined/,
    tests: ['members.private.standard > #private methods, accessors and statics are checked'],
  },
  // `accessor`, and #private in a predicate.
  {
    under: ['swc legacy', 'Babel legacy'],
    failure: refusedSyntax,
    tests: ['properties.accessor > (loads)', 'probes/static-accessor > (loads)', 'fields.private > (loads)'],
  },
  // In CommonJS they call an imported module `_name`, which a variable of the user's may be called too.
  {
    under: ['swc standard', 'swc legacy', 'Babel standard', 'Babel legacy'],
    failure: /endsWith\(_nodeos\.EOL\)/i,
    tests: ['violations > the values that a predicate names > an import is named as in the source'],
  },
  // A decorator on a computed key.
  { under: ['Babel legacy'], failure: refusedSyntax, tests: ['keys.computed > (loads)'] },
];

import * as YAML from 'yaml';

const services = Array.from(
  { length: 40 },
  (_, index) => `  service${index}: # number ${index}
    <<: *defaults
    ports: [${8000 + index}, "${9000 + index}:80"]
    command: |
      run --id ${index}
      wait
    limits: { cpu: ${index / 8}, isShared: ${index % 2 === 0} }`,
);
const text = `%YAML 1.1
---
defaults: &defaults
  since: 2001-12-14
  tags: !!set { a, b }
  order: !!omap [one: 1, two: 2]
services:
${services.join('\n')}
`;

console.log(YAML.stringify(YAML.parse(text)));

const document = YAML.parseDocument(text, { lineCounter: new YAML.LineCounter() });
for (let index = 0; index < 40; index++) {
  document.setIn(['services', `service${index}`, 'replicas'], index);
  document.addIn(['services', `service${index}`, 'ports'], 443);
  if (index % 3 === 0) document.deleteIn(['services', `service${index}`, 'limits']);
}
YAML.visit(document, { Scalar: (_, node) => void (node.value === 443 && (node.comment = ' TLS')) });
console.log(String(document.clone()));

console.log(YAML.parseAllDocuments('a: [1\n---\nb: *c\n---\n\t- d').map(({ errors }) => errors.map(String)));
console.log([...new YAML.Parser().parse(text)].map((token) => YAML.CST.stringify(token)).join('') === text);
console.log([...new YAML.Lexer().lex(text)].length);

const proviso = require('ts-proviso');
const { defineTank, violationsOf } = require('./tank.cjs');

const Tank = defineTank(proviso);
const kinds = () => violationsOf(Tank).map(({ kind }) => kind);
const thrown = kinds();
const values = violationsOf(Tank)[0]?.values;
const undo = proviso.configure({ level: 'requires', mode: 'enforce', sampleRate: 1 });
const configured = kinds();
undo();
console.log(JSON.stringify({ thrown, values, configured, undone: kinds() }));

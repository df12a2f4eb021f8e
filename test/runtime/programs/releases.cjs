// Runs releases.ts. Arguments: its code, the library's copy, the app's, and all copies in the order of their loading.
const [code, libraryName, appName, ...order] = process.argv.slice(2);
const program = {};
new Function('exports', code)(program);

function load(name) {
  // Each brings a reflect-metadata of its own.
  delete require.cache[require.resolve('reflect-metadata/no-conflict')];
  if (name === 'reflect-metadata') return require(name);
  if (name === 'current') return { ...require('ts-proviso'), ...require('ts-proviso/guards') };
  return require(`../releases/${name}.min.cjs`);
}

let classes;
for (const name of order) {
  const copy = load(name);
  if (name !== libraryName) continue;
  // In use before the later copies come.
  classes = program.defineLibrary(copy);
  new classes.Counter().add(1);
  new classes.Scales().shift(1);
}
program.runApp(load(appName), load(libraryName), classes).then((report) => console.log(JSON.stringify(report)));

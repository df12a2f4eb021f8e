import proviso from 'ts-proviso/rspack';

export default (defaults) => ({ ...defaults, plugins: [...defaults.plugins, proviso()] });

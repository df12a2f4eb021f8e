import proviso from 'ts-proviso/rspack';

export default {
  target: 'node',
  entry: './src/main.ts',
  devtool: 'source-map',
  resolve: { extensions: ['...', '.ts'] },
  module: { rules: [{ test: /\.[cm]?[jt]s$/, loader: 'builtin:swc-loader', options: { detectSyntax: 'auto' } }] },
  plugins: [proviso()],
};

export default {
  target: 'node',
  entry: './src/main.ts',
  devtool: 'source-map',
  resolve: { extensions: ['...', '.ts'] },
  module: {
    rules: [
      { test: /\.[cm]?[jt]s$/, loader: 'builtin:swc-loader', options: { detectSyntax: 'auto' } },
      { test: /\.[cm]?[jt]sx?$/, enforce: 'pre', loader: 'ts-proviso/loader' },
    ],
  },
};

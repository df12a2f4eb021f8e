import proviso from 'ts-proviso/webpack';

export default {
  mode: 'production',
  target: 'node',
  entry: './src/main.ts',
  devtool: 'source-map',
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  module: { rules: [{ test: /\.[cm]?tsx?$/, loader: 'ts-loader' }] },
  plugins: [proviso()],
};

// Builds the webpack.config.mjs of the working directory, as webpack-cli would.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import webpack from 'webpack';

const { default: config } = await import(pathToFileURL(resolve('webpack.config.mjs')));
const compiler = webpack(config);
compiler.run((error, stats) => {
  console.log(error ?? stats.toString('errors-warnings'));
  compiler.close(() => (process.exitCode = error || stats.hasErrors() ? 1 : 0));
});

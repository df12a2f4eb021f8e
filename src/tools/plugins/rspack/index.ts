// The webpack plugin knows Rspack when it meets it, so that a config which moves over does not stop stripping.
export { default, proviso, type ProvisoOptions } from '../webpack';

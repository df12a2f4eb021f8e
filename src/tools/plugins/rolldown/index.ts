// The Rollup plugin knows Rolldown when it meets it, so that a config which moves over keeps working.
export { default, proviso, type ProvisoOptions } from '../rollup';

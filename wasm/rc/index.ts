export { solve } from './network';
export { measureFrom, measureQueue } from './routes';
export * from './state';

// From a chip's geometry to its grid: the tracks that fixed metal leaves free, and the nets' pins and routes in GCells.
export { column } from '../collections/column';
export {
  addLayer,
  allocate,
  barVias,
  blockTracks,
  markPoints,
  setObstacles,
  writeFreeTracks,
  writeSolidPoints,
} from './obstacles';
export { addPin, addPinShape } from './pin-access';
export {
  askewGuideCount,
  coverGuides,
  coverVia,
  coverWire,
  finishNet,
  fragmentTable,
  pinTable,
  segmentTable,
  startRoutes,
} from './routes';
export { setTiles } from './tiles';

import { Group, PlaneGeometry, ShaderMaterial, type Texture } from 'three';
import { allLayers, layersIn, NO_LAYER } from '../../core/layers.ts';
import { clamp, smoothstep } from '../../core/numbers.ts';
import type { Facet } from '../arrangement.ts';
import { area, contains, intersection, longerSide, middleOf, padded } from '../box.ts';
import { FROM_ABOVE } from '../camera.ts';
import { layerColour, NET_COLOURS, PALETTES } from '../palette.ts';
import type { PaneModel } from '../pane-model.ts';
import { paintPlate } from '../plate.ts';
import { GROUND, Projection } from '../projection.ts';
import { type Lattice, type Patch, patchOf, type Raster, wireGain } from '../raster.ts';
import type { Subject } from '../subject.ts';
import type { Frame } from '../surface.ts';
import type { Box, HeatLegend } from '../types.ts';
import {
  boxVector,
  clipMatrix,
  colourVector,
  type Placement,
  type ShadedMesh,
  setUniforms,
  shadedMesh,
} from './common.ts';
import { GROUND_FRAGMENT, PLATE_FRAGMENT, SHEET_VERTEX, VIAS_FRAGMENT, WIRING_FRAGMENT } from './sheet-shaders.ts';
import { cellTexture, cropped, heatTexture, inkTexture, plateTexture, Textures, trackTexture } from './textures.ts';

/** Every WebGL 2 device takes textures of this size. A larger lattice is drawn in patches. */
const LONGEST_SIDE = 2048;
/** From this size of a cell, in pixels, a sample of the wires gives way to all of them. */
const WIRES_APPEAR = 11;
/** In pixels: the least room for a line of each layer, and for a dot. */
const ROOM = { line: 1.15, dot: 3.6 };
/** The chance of a dot where the vias are at full strength. */
const FULL_CHANCE = 0.75;
/** The side of the plate of a whole layout, in pixels. */
const OVERVIEW = { pane: 1024, sheet: 384 };

const FRAGMENTS = { ground: GROUND_FRAGMENT, wiring: WIRING_FRAGMENT, vias: VIAS_FRAGMENT, plate: PLATE_FRAGMENT };
const NET_VECTORS = NET_COLOURS.map(colourVector);

function patchesOf(lattice: Lattice): Patch[] {
  const patches: Patch[] = [];
  for (let row = 0; row < lattice.rows; row += LONGEST_SIDE)
    for (let col = 0; col < lattice.cols; col += LONGEST_SIDE) patches.push(patchOf(lattice, col, row, LONGEST_SIDE));
  return patches;
}

/** From above, and just large enough for the layout. */
function overviewOf({ subject: { bounds, aspect = 1 }, only }: PaneModel, { stack }: Projection): Projection {
  const scale = OVERVIEW[only === undefined ? 'pane' : 'sheet'] / longerSide(bounds);
  const span = (bounds.maxY - bounds.minY) * aspect;
  const rect = { x: 0, y: 0, width: scale * (bounds.maxX - bounds.minX), height: scale * span };
  return new Projection({ ...middleOf(bounds), span, ...FROM_ABOVE }, rect, stack);
}

/** A byte of 255 stands for twice the full number of vias. */
function viaBytes(vias: Int32Array, full: number): Uint8Array {
  const bytes = new Uint8Array(vias.length);
  for (let cell = 0; cell < vias.length; cell++) bytes[cell] = Math.min(255, Math.ceil((vias[cell] * 127.5) / full));
  return bytes;
}

/** The flat parts of a pane: the ground, and a large layout's wiring from afar. Their cost follows pixels, not wires. */
export class Sheets {
  readonly group = new Group();
  private readonly quad = new PlaneGeometry();
  private readonly meshes = new Map<string, ShadedMesh>();
  private readonly textures = new Textures();
  private common: Record<string, unknown> = {};
  private subject?: Subject;
  /** The camera of the sharp plate; null while there are bodies. */
  private plated: Projection | null = null;

  constructor(private readonly placement: Placement) {}

  update(facet: Facet, frame: Frame, fade: number, isShaded: boolean): void {
    const { model, projection } = facet;
    const { subject, view, bodies, groundMap } = model;
    const palette = PALETTES[view.theme];
    const names = ['ground', 'rule', 'blocked', 'faded', 'via', 'gained', 'lost'] as const;
    this.common = { ...Object.fromEntries(names.map((name) => [name, colourVector(palette[name])])), fade };
    for (const mesh of this.meshes.values()) mesh.visible = false;
    if (bodies) this.plated = null;
    const showAll = (): void => {
      if (!subject.substrate) this.showGround(facet, frame.legend, isShaded);
      if (bodies || groundMap) return;
      if (subject.raster && subject.lattice) this.showRaster(facet, subject.raster, subject.lattice, frame.legend);
      else this.showPlate(model, projection, frame);
    };
    // Textures outlast a change of zoom, but not their subject.
    if (subject === this.subject) showAll();
    else this.textures.keepOnly(showAll);
    this.subject = subject;
  }

  /** Shows a speck of each sheet that a large grid opens with, so that their shaders are compiled. */
  rehearse(): void {
    const speck = { minX: 0, minY: 0, maxX: 1e-9, maxY: 1e-9 };
    for (const way of ['EAST', 'NORTH'])
      for (const BLOCKS of [false, true]) this.show('wiring', '', { [way]: true, BLOCKS }, speck, {});
    for (const kind of ['ground', 'vias'] as const) this.show(kind, '', {}, speck, {});
  }

  dispose(): void {
    this.quad.dispose();
    for (const mesh of this.meshes.values()) mesh.material.dispose();
    this.textures.keepOnly(() => {});
  }

  private showGround({ model, projection, unfolding }: Facet, legend: HeatLegend | null, isShaded: boolean): void {
    const { subject, clip, groundMap, heat, only } = model;
    const { floor, lattice, ruling } = subject;
    const strength = ruling ? 0.55 * smoothstep(6, 28, ruling.pitch * projection.scale) : 0;
    const uniforms = {
      layer: GROUND,
      clip: boxVector(clip),
      ruling: [ruling?.pitch ?? 1, ruling?.origin ?? 0, strength],
      cellInk: floor && this.textures.get('floor', [floor], () => inkTexture(floor)),
      floored: boxVector(lattice?.box ?? clip),
      hatched: Number(!heat?.spec?.sparse),
      unfolding: only === projection.stack.low ? 1 : unfolding,
    };
    const isMapped = groundMap && lattice && legend;
    const defines = { FLOOR: floor && (!isMapped || heat?.spec?.sparse), MAP: isMapped, SHADED: isShaded };
    if (!isMapped) this.show('ground', '', defines, clip, uniforms);
    else {
      // A die may reach beyond its lattice, where the outer cells' colours go on.
      for (const [i, patch] of patchesOf(lattice).entries()) {
        const image = this.heatImage(`map ${i}`, groundMap, lattice, patch, legend);
        const isWhole = patch.cols === lattice.cols && patch.rows === lattice.rows;
        const extent = isWhole ? clip : intersection(clip, patch.box);
        this.show('ground', i, defines, extent, { ...uniforms, image, imaged: boxVector(patch.box) });
      }
    }
  }

  private heatImage(name: string, map: Float32Array, lattice: Lattice, patch: Patch, legend: HeatLegend): Texture {
    return this.textures.get(name, [map, legend], () => heatTexture(cropped(map, lattice, patch), patch, legend));
  }

  private showRaster({ model, projection }: Facet, raster: Raster, lattice: Lattice, legend: HeatLegend | null): void {
    const { subject, clip, heat, hiddenLayers, progress, view, only } = model;
    const layers = layersIn(allLayers(subject.layerCount) & ~hiddenLayers);
    const before = model.showsDifference || progress < 1 ? model.baseline?.raster : undefined;
    const against = { CHANGE: before && progress === 1, GLIDE: before && progress < 1 };
    const pixels = subject.grain * projection.scale * Math.sqrt(projection.towardEye[2]);
    const hasTracks = pixels >= WIRES_APPEAR;
    const wired = layers.filter((layer) => raster.layers[layer].directions).length;
    const crowding = Math.sqrt(Math.max(2, wired));
    const bandLevel = Math.max(0, Math.ceil(Math.log2((ROOM.line * crowding) / pixels)));
    const band = [2 ** bandLevel, bandLevel, Math.min(0.95 / crowding, 1.7 / (2 ** bandLevel * pixels))];
    const side = 2 ** (Math.ceil(2 * Math.log2(ROOM.dot / pixels)) / 2);
    const fullVias = raster.fullVias / (only === undefined ? 1 : Math.sqrt(subject.layerCount));
    // Never more dots than vias.
    const chance = 2 * Math.min(FULL_CHANCE, fullVias * side * side);
    const square = [side, Math.max(0, Math.round(Math.log2(side))), chance, clamp(0.06 * pixels, 0.85, 1.15)];
    const boost = [raster, before ?? raster].map((own) => 255 / wireGain(own) / raster.fullWires);

    for (const [i, patch] of patchesOf(lattice).entries()) {
      const extent = intersection(clip, patch.box);
      const shared = { imaged: boxVector(patch.box), cells: [patch.cols, patch.rows], progress };
      const both = (
        name: string,
        make: (own: Raster, last?: Texture) => Texture,
        ...inputs: unknown[]
      ): (Texture | undefined)[] =>
        [raster, before].map(
          (own, k) => own && this.textures.get(`${name} ${i} ${k}`, [own, ...inputs], (last) => make(own, last)),
        );
      for (const layer of layers) {
        const { hasBlocks } = raster.layers[layer];
        const directions = raster.layers[layer].directions | (before?.layers[layer].directions ?? 0);
        if (!directions && !hasBlocks) continue;
        const [image, imageBefore] = both(
          `cells ${layer}`,
          (own, last) => cellTexture((into) => own.cells(layer, view.colourByNet, into), lattice, patch, last),
          view.colourByNet,
        );
        const [tracks, tracksBefore] = hasTracks
          ? both(`tracks ${layer}`, (own) => trackTexture(cropped(own.tracks(layer), lattice, patch), patch))
          : [];
        const tint = heat && legend && this.heatImage(`tint ${layer} ${i}`, heat.maps[layer], lattice, patch, legend);
        const ways = { EAST: directions !== 2, NORTH: directions & 2, BLOCKS: hasBlocks && !against.CHANGE };
        const defines = { ...ways, ...against, TRACKS: hasTracks, TINTED: tint, BY_NET: view.colourByNet };
        const images = { image, imageBefore, tracks, tracksBefore, heat: tint };
        const style = { layer, band, boost, colour: colourVector(layerColour(layer)), netColours: NET_VECTORS };
        this.show('wiring', `${layer} ${i}`, defines, extent, { ...shared, ...images, ...style }, layer);
      }
      if (heat) continue;
      const [image, imageBefore] = both(
        'vias',
        (own) => inkTexture({ ...patch, ink: cropped(viaBytes(own.vias(~hiddenLayers), fullVias), lattice, patch) }),
        hiddenLayers,
        fullVias,
      );
      const uniforms = { ...shared, image, imageBefore, square, layer: only ?? NO_LAYER };
      this.show('vias', i, against, extent, uniforms, subject.layerCount);
    }
  }

  private showPlate(model: PaneModel, projection: Projection, { legend, isFine, pixelRatio }: Frame): void {
    const { subject, clip, hiddenLayers, progress, view } = model;
    const look = model.look(legend);
    const inputs = [subject, look, hiddenLayers, progress, clip];
    if (isFine || !this.plated) this.plated = projection;
    const { plated } = this;
    const shot = JSON.stringify([plated.camera, plated.rect, plated.levels, pixelRatio]);
    const sharp = this.textures.get('sharp', [...inputs, shot], () =>
      plateTexture(paintPlate(model, plated, look, pixelRatio), false),
    );
    const { minX, minY, maxX, maxY } = plated.footprint(subject.bounds);
    const showsAll = contains(plated.viewport, minX, minY) && contains(plated.viewport, maxX, maxY);
    const image = showsAll
      ? sharp
      : this.textures.get('overview', inputs, () =>
          plateTexture(paintPlate(model, overviewOf(model, projection), look, 1), true),
        );
    const from = { toSharp: clipMatrix(plated), sharpFrom: [plated.camera.x, plated.camera.y, plated.aspect] };
    const extent = view.section ? clip : padded(clip, 2 * projection.stackHeight);
    this.show(
      'plate',
      '',
      {},
      extent,
      { ...from, sharp, image, imaged: boxVector(subject.bounds), layer: NO_LAYER },
      1,
    );
  }

  private show(
    kind: keyof typeof FRAGMENTS,
    index: number | string,
    flags: Record<string, unknown>,
    extent: Box,
    uniforms: Record<string, unknown>,
    renderOrder = -2,
  ): void {
    if (area(extent) === 0) return;
    const names = Object.keys(flags).filter((name) => flags[name]);
    const key = `${kind} ${index} ${names}`;
    let mesh = this.meshes.get(key);
    if (!mesh) {
      const material = new ShaderMaterial({
        vertexShader: SHEET_VERTEX,
        fragmentShader: FRAGMENTS[kind],
        defines: Object.fromEntries(names.map((name) => [name, ''])),
        uniforms: { ...this.placement.uniforms },
        transparent: true,
        premultipliedAlpha: kind !== 'ground',
        depthWrite: false,
      });
      mesh = shadedMesh(this.quad, material);
      this.meshes.set(key, mesh);
      this.group.add(mesh);
    }
    setUniforms(mesh.material, { ...this.common, extent: boxVector(extent), imaged: boxVector(extent), ...uniforms });
    Object.assign(mesh, { visible: true, renderOrder });
  }
}

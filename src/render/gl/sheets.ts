import { type DataTexture, Group, PlaneGeometry, ShaderMaterial, type ShaderMaterialParameters } from 'three';
import { mix, smoothstep } from '../../core/numbers.ts';
import { layerColour, PALETTES } from '../palette.ts';
import type { PaneModel } from '../pane-model.ts';
import type { Projection } from '../projection.ts';
import type { HeatLegend } from '../types.ts';
import { boxVector, colourVector, type Placement, type ShadedMesh, setUniforms, shadedMesh } from './common.ts';
import {
  BOTH_WAYS,
  GROUND_FRAGMENT,
  HEAT_FRAGMENT,
  ONLY_EAST,
  ONLY_NORTH,
  SHEET_VERTEX,
  WIRING_FRAGMENT,
} from './sheet-shaders.ts';
import { densityTexture, floorTexture, heatTexture, TextureSet, trackTexture } from './textures.ts';

/** From this size of a tile, in pixels, density gives way to single wires. */
const WIRES_APPEAR = 5;
/** Keeps a heat map from flickering through the wires that lie on it, in pixels. */
const HEAT_DEPTH = 0.5;

const SEE_THROUGH = { transparent: true, premultipliedAlpha: true, depthWrite: false };

const KINDS = {
  ground: { fragmentShader: GROUND_FRAGMENT, depthWrite: false },
  groundHeat: { fragmentShader: HEAT_FRAGMENT, depthWrite: false },
  heat: { fragmentShader: HEAT_FRAGMENT },
  density: { fragmentShader: WIRING_FRAGMENT, ...SEE_THROUGH },
  eastTracks: { fragmentShader: WIRING_FRAGMENT, ...SEE_THROUGH, defines: { TRACKS: ONLY_EAST } },
  northTracks: { fragmentShader: WIRING_FRAGMENT, ...SEE_THROUGH, defines: { TRACKS: ONLY_NORTH } },
  tracks: { fragmentShader: WIRING_FRAGMENT, ...SEE_THROUGH, defines: { TRACKS: BOTH_WAYS } },
} satisfies Record<string, ShaderMaterialParameters>;

/** Defines that a kind of sheet may have besides its own. */
type Variant = 'FLOOR' | 'PIERCED' | 'TINTED' | false | undefined;

/** By the bit mask of a layer's directions. */
const TRACK_KINDS = ['eastTracks', 'eastTracks', 'northTracks', 'tracks'] as const;

/** The flat parts of a pane: the ground, and a textured plane per layer. Their cost follows pixels, not wires. */
export class Sheets {
  readonly group = new Group();
  private readonly quad = new PlaneGeometry();
  private readonly meshes = new Map<string, ShadedMesh>();
  private readonly textures = {
    density: new TextureSet(),
    tracks: new TextureSet(),
    heat: new TextureSet(),
    floor: new TextureSet(),
  };
  private common: Record<string, unknown> = {};

  constructor(private readonly placement: Placement) {}

  update(model: PaneModel, projection: Projection, legend: HeatLegend | null, fade: number): void {
    const { subject, clip, view, heat } = model;
    const { ground, rule, blocked, via } = PALETTES[view.theme];
    const colours = Object.entries({ ground, rule, blocked, via }).map(([name, colour]) => [
      name,
      colourVector(colour),
    ]);
    const { floor } = subject;
    const [cellInk] = this.textures.floor.get([floor], () => (floor ? [floorTexture(floor)] : []));
    this.common = {
      cellInk,
      ...Object.fromEntries(colours),
      clip: boxVector(clip),
      bounds: boxVector(subject.bounds),
      fade,
      lift: 0,
    };
    for (const mesh of this.meshes.values()) mesh.visible = false;

    const layers = Array.from({ length: subject.layerCount }, (_, layer) => layer);
    const shown = layers.filter((layer) => !((view.hiddenLayers >> layer) & 1));
    const images = this.textures.heat.get([heat, legend], () =>
      heat && legend ? heat.maps.map((map) => heatTexture(map, subject.raster(), legend)) : [],
    );
    if (images.length > 0 && !heat?.onWires) this.showHeat(model, projection, images, shown);
    else {
      this.showGround(model, projection);
      if (!model.bodies) this.showWiring(model, projection, images, shown);
    }
  }

  dispose(): void {
    this.quad.dispose();
    for (const mesh of this.meshes.values()) mesh.material.dispose();
    for (const set of Object.values(this.textures)) set.dispose();
  }

  private showGround({ subject }: PaneModel, { ground, scale }: Projection): void {
    const { pitch = 1, origin = 0 } = subject.ruling ?? {};
    const strength = subject.ruling ? 0.55 * smoothstep(6, 28, pitch * scale) : 0;
    const uniforms = { layer: ground, ruling: [pitch, origin, strength] };
    this.show('ground', 0, uniforms, subject.floor && 'FLOOR').renderOrder = -2;
  }

  private showHeat(
    { heat, subject, view }: PaneModel,
    projection: Projection,
    images: DataTexture[],
    layers: number[],
  ): void {
    const hatched = Number(!heat?.sparse);
    const floor = heat?.sparse && subject.floor && 'FLOOR';
    if (heat?.flat) {
      const colour = colourVector(PALETTES[view.theme].rule);
      const uniforms = { layer: projection.ground, image: images[0], colour, hatched };
      this.show('groundHeat', 0, uniforms, floor).renderOrder = -2;
      return;
    }
    const lift = -HEAT_DEPTH / projection.scale;
    for (const layer of layers) {
      const uniforms = { layer, lift, image: images[layer], colour: colourVector(layerColour(layer)), hatched };
      this.show('heat', layer, uniforms, layer === layers[0] ? floor : heat?.sparse && 'PIERCED').renderOrder = -2;
    }
  }

  private showWiring(
    { raster, subject }: PaneModel,
    projection: Projection,
    tints: DataTexture[],
    layers: number[],
  ): void {
    const images = this.textures.density.get([raster], () =>
      raster.density.map((bytes) => densityTexture(bytes, raster)),
    );
    const tracks = this.textures.tracks.get(
      [raster],
      () => raster.tracks?.map(({ bits }) => trackTexture(bits, raster)) ?? [],
    );
    const shownTracks = subject.grain * projection.scale >= WIRES_APPEAR ? raster.tracks : null;
    const boost = [...raster.scales.map(({ gain, full }) => 255 / (gain * full)), 1];
    // Sheets that stand apart are nearly opaque; sheets on top of each other must let the lower ones through.
    const apart = projection.fanned * smoothstep(0.1, 0.5, projection.up[2]);
    const strength = mix(shownTracks ? 0.85 : Math.min(0.9, 1.4 / Math.sqrt(layers.length)), 1, apart);
    // Many rims close together would outshine a chip's wires.
    const rimInk = subject.floor ? 0.3 : 0.9;
    for (const layer of layers) {
      const own = { layer, image: images[layer], tracks: tracks[layer], colour: colourVector(layerColour(layer)) };
      const style = {
        cells: [raster.cols, raster.rows],
        boost,
        strength,
        rimInk,
        backing: 0.8 * apart,
        heat: tints[layer],
      };
      const kind = shownTracks ? TRACK_KINDS[shownTracks[layer].directions] : 'density';
      this.show(kind, layer, { ...own, ...style }, tints.length > 0 && 'TINTED').renderOrder = layer;
    }
  }

  private show(
    kind: keyof typeof KINDS,
    index: number,
    uniforms: Record<string, unknown>,
    variant: Variant,
  ): ShadedMesh {
    const key = `${kind} ${index} ${variant || ''}`;
    let mesh = this.meshes.get(key);
    if (!mesh) {
      const material = new ShaderMaterial({
        ...KINDS[kind],
        vertexShader: SHEET_VERTEX,
        uniforms: { ...this.placement.uniforms },
      });
      if (variant) material.defines = { ...material.defines, [variant]: '' };
      mesh = shadedMesh(this.quad, material);
      this.meshes.set(key, mesh);
      this.group.add(mesh);
    }
    setUniforms(mesh.material, { ...this.common, ...uniforms });
    mesh.visible = true;
    return mesh;
  }
}

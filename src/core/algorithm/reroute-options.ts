import type { SettingSpecs } from '../settings.ts';

/** The option of `auto` that lets wires leave their paths, for every kind of problem that has it. */
export const rerouteOptions = {
  reroute: {
    type: 'switch',
    default: false,
    label: 'Reroute',
    flag: 'moves wires',
    help: 'Lets wires take short detours where that saves vias, on a grid or a circuit board. It moves wires, and the lower bound then holds for the final routes only.',
  },
} as const satisfies SettingSpecs;

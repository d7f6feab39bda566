import type { Parasitics } from '../inputs/timer-inputs.ts';
import { RcNetwork } from './rc-network.ts';
import { noWires, type Terminals, type WireDelays } from './wire-delays.ts';

/** Elmore delays of extracted networks. A net that was not extracted has no wire. */
export function spefWires(spef: Parasitics, terminals: Terminals): WireDelays {
  const { firstPin, driver, pinFf } = terminals;
  const { firstNode, firstResistor, pinNode } = spef;
  const wires = noWires(terminals);
  const network = new RcNetwork();
  for (let net = 0; net < driver.length; net++) {
    network.clear();
    let wireFf = 0;
    for (let node = firstNode[net]; node < firstNode[net + 1]; node++) {
      network.addNode(spef.femtofarads[node]);
      wireFf += spef.femtofarads[node];
    }
    for (let i = firstResistor[net]; i < firstResistor[net + 1]; i++)
      network.join(spef.from[i], spef.to[i], spef.ohms[i]);
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      if (pinNode[pin] < 0) continue;
      if (spef.includesPins) wireFf -= pinFf[pin];
      else network.addLoad(pinNode[pin], pinFf[pin]);
    }
    wires.wireFf[net] = Math.max(0, wireFf);
    if (driver[net] < 0 || pinNode[driver[net]] < 0) continue;
    network.solve(pinNode[driver[net]]);
    wires.farFf[net] = network.farFf;
    wires.farPs[net] = network.farPs;
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++)
      if (pinNode[pin] >= 0) wires.sinkPs[pin] = network.delayPs[pinNode[pin]];
  }
  return wires;
}

import type { Parasitics } from '../inputs/timer-inputs.ts';
import { RcNetwork } from './rc-network.ts';
import { noteDriver, noWires, type Terminals, type WireDelays } from './wire-delays.ts';

/** Elmore delays of extracted networks. A net that was not extracted has no wire. */
export function spefWires(spef: Parasitics, terminals: Terminals): WireDelays {
  const { firstPin, driver, pinFf, otherDrivers } = terminals;
  const { firstNode, firstResistor, pinNode } = spef;
  const wires = noWires(terminals);
  const network = new RcNetwork();
  const solveFrom = (source: number, net: number): void => {
    if (source < 0 || pinNode[source] < 0) return;
    network.clear();
    for (let node = firstNode[net]; node < firstNode[net + 1]; node++) network.addNode(spef.femtofarads[node]);
    for (let i = firstResistor[net]; i < firstResistor[net + 1]; i++)
      network.join(spef.from[i], spef.to[i], spef.ohms[i]);
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++)
      if (pinNode[pin] >= 0 && !spef.includesPins) network.addLoad(pinNode[pin], pinFf[pin]);
    network.solve(pinNode[source]);
    noteDriver(wires, terminals, net, source, network, (pin) => pinNode[pin]);
  };
  for (let net = 0; net < driver.length; net++) {
    let wireFf = 0;
    for (let node = firstNode[net]; node < firstNode[net + 1]; node++) wireFf += spef.femtofarads[node];
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++)
      if (pinNode[pin] >= 0 && spef.includesPins) wireFf -= pinFf[pin];
    wires.wireFf[net] = Math.max(0, wireFf);
    solveFrom(driver[net], net);
  }
  for (const [pin, { net }] of otherDrivers ?? []) solveFrom(pin, net);
  return wires;
}

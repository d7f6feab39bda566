export const CHANG_JYU_FENG = 'Chang, Jyu and Feng, “Constrained via minimization for three-layer routing”, 1989';
export const CHANG = 'Chang, “A ‘hybrid sense’ algorithm for layer assignment in three-layer VLSI routing”';
export const CHANG_DU = 'Chang and Du, “Layer assignment problem for three-layer routing”, 1988';
export const AHN_SAHNI = 'Ahn and Sahni, “Constrained via minimization”, 1993';
export const CHERNG =
  'Cherng, Chen, Tsai and Ho, “An efficient approach for via minimization in multi-layer VLSI/PCB routing”';

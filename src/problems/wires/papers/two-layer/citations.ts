export const CITATIONS = {
  chen: 'Chen, Kajitani and Chan, “A graph-theoretic via minimization algorithm for two-layer printed circuit boards”, 1983',
  liers:
    'Liers, Nieberg and Pardella, “Via minimization in VLSI chip design: application of a planar max-cut algorithm”',
  kuo: 'Kuo, Chern and Shih, “Fast algorithm for optimal layer assignment”, 1988',
  pinter: 'Pinter, “Optimal layer assignment for interconnect”, 1984',
  naclerio: 'Naclerio, Masuda and Nakajima, “Via minimization for gridless layouts”, 1987',
  changDu: 'Chang and Du, “Efficient algorithms for layer assignment problem”, 1987',
  xiongKuh: 'Xiong and Kuh, “The constrained via minimization problem for PCB and VLSI design”, 1988',
  tangPaper:
    'Tang, Eshraghian and Cheung, “An efficient approach to constrained via minimization for two-layer VLSI routing”, 1999',
  tangThesis: 'Tang, “Intelligent approaches to VLSI routing”, 2000',
};

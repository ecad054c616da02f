import{a as o}from"./chunk-ARRI542M.js";import"./chunk-HPL723JA.js";var t=()=>o(window.stock);export{t as default};
//# sourceMappingURL=stock-BCSA762G.js.map

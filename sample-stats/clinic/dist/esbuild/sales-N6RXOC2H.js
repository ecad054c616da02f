import{a as e}from"./chunk-ARRI542M.js";import"./chunk-HPL723JA.js";var r=()=>e(window.sales);export{r as default};
//# sourceMappingURL=sales-N6RXOC2H.js.map

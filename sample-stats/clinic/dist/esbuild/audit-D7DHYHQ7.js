import{a as o}from"./chunk-LL7HX4YV.js";import"./chunk-HPL723JA.js";var m=t=>o(t?.total??0);export{m as default};
//# sourceMappingURL=audit-D7DHYHQ7.js.map

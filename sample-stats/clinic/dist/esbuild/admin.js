window.openAudit=()=>import("./audit-D7DHYHQ7.js");
//# sourceMappingURL=admin.js.map

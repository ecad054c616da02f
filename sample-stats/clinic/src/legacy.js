exports.a = () => window.a;
exports.b = () => window.b;

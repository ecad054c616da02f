exports.limit = window.limit || 10;

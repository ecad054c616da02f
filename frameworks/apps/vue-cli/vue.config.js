module.exports = { publicPath: '/library/' };

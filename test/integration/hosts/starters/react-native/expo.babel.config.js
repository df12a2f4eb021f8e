module.exports = {
  presets: ['babel-preset-expo'],
  plugins: ['ts-proviso/babel'],
};

module.exports = {
  presets: ['module:@react-native/babel-preset'],
  plugins: ['ts-proviso/babel', ['@babel/plugin-proposal-decorators', { version: 'legacy' }]],
};

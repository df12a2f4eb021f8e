module.exports = {
  transform: {
    '\\.tsx?$': ['ts-jest', { astTransformers: { before: ['ts-proviso/transformer'] } }],
  },
};

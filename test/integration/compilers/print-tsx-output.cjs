// Run by tsx. Prints, as JSON, the code that tsx would have run for each file named.
const outputs = process.argv.slice(2).map((file) => {
  try {
    let code;
    require.extensions['.ts']({ id: file, _compile: (compiled) => (code = compiled) }, file);
    return { code };
  } catch (error) {
    return { error: error.message };
  }
});
console.log(JSON.stringify(outputs));

// An example may end in an error. It is printed as output, with its top frame, and the exit code tells of it.
Error.stackTraceLimit = 1;
process.on('uncaughtException', (error) => {
  console.log(error.stack);
  process.exitCode = 2;
});

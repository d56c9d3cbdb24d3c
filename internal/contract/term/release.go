package term

// Release is the version of srr. package.json repeats it.
const Release = "1.1.0"

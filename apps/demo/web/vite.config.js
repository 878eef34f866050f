export default { base: "./", build: { outDir: "../dist/page", emptyOutDir: true } };

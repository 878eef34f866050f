import { defaultClientConditions } from "vite";

export default {
  base: "./",
  resolve: { conditions: ["sattel-source", ...defaultClientConditions] },
  build: {
    outDir: "dist/page",
    emptyOutDir: true,
    // The server's content security policy refuses data: URLs.
    assetsInlineLimit: 0,
    license: { fileName: "licenses.md" },
  },
};

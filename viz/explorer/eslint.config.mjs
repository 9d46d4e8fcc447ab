// The linters are installed under build/, where `import` would not look.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(new URL("../../build/node/", import.meta.url));
const typescript = require("typescript-eslint");

export default [
  { ignores: ["*.mjs"] },
  require("@eslint/js").configs.recommended,
  ...typescript.configs.strictTypeChecked,
  {
    languageOptions: {
      sourceType: "script",
      parserOptions: { project: fileURLToPath(new URL("tsconfig.json", import.meta.url)) },
    },
    rules: {
      "no-undef": "off", // The scripts share one scope, which tsc checks.
      "eqeqeq": "error",
      "max-lines-per-function": ["error", 80],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
];

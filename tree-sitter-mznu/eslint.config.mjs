import js from "@eslint/js";

export default [
  js.configs.recommended,
  // tree-sitter provides the grammar's globals, and tsc checks each use of them.
  { files: ["grammar.js"], languageOptions: { sourceType: "commonjs" }, rules: { "no-undef": "off" } },
];

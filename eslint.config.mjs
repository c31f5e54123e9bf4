import js from "@eslint/js";
import tseslint from "typescript-eslint";

export default tseslint.config(
  { ignores: ["artifacts", "cache", "coverage", "dist", "typechain-types", ".estuary"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{src,tasks,deploy,indexer,console,bench,scripts}/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    // The SDK also serves bots and web pages, which have no Hardhat.
    files: ["src/**/*.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: ["hardhat", "hardhat/*", "@nomicfoundation/*"] }] },
  },
  {
    // These run before anything is built, or where there is no TypeScript.
    files: ["{bin,scripts}/*.js"],
    languageOptions: { sourceType: "commonjs", globals: { __dirname: false, console: false, process: false } },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    // Chai states its assertions as expressions.
    files: ["test/**/*.ts"],
    rules: { "@typescript-eslint/no-unused-expressions": "off" },
  },
);

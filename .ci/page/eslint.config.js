import js from "@eslint/js";

// The scripts become one module. tsc, which sees them all at once, checks the names between them.
const rules = { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] };

export default [js.configs.recommended, { languageOptions: { sourceType: "script" }, rules }];

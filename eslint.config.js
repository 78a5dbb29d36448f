import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

const espruinoGlobals = (
  "E NRF Serial1 USB SPI1 I2C1 Graphics process require getTime setTimeout clearTimeout " +
  "setWatch clearWatch digitalRead digitalWrite analogRead pinMode"
).split(" ");

const noImportsFrom = (group, message) => ({
  "no-restricted-imports": ["error", { patterns: [{ group, message }] }],
});

export default tseslint.config(
  { ignores: ["dist"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.{ts,tsx}", "boards/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/firmware/**/*.ts"],
    rules: noImportsFrom(
      ["**/sim/**", "**/cli/**", "**/web/**", "**/client/**", "**/sheets/**", "**/build/**"],
      "Firmware never imports host code.",
    ),
  },
  {
    files: ["src/firmware/**/*.ts"],
    ignores: ["src/firmware/drivers/**"],
    rules: { "no-restricted-globals": ["error", ...espruinoGlobals] },
  },
  // Espruino has no Object.hasOwn, and the long way round costs bytes.
  { files: ["src/firmware/**/*.ts"], rules: { "no-prototype-builtins": "off" } },
  {
    files: ["src/{sim,cli,web,client,sheets}/**/*.{ts,tsx}"],
    rules: noImportsFrom(["**/firmware/**"], "Host code reaches firmware only as the bundle."),
  },
);

// Loads a module of the extension, with a stand-in for VS Code's API.
import { createRequire } from "node:module";
import path from "node:path";
import esbuild from "esbuild";

export function load(name, vscode) {
  const { outputFiles } = esbuild.buildSync({
    entryPoints: [path.join(import.meta.dirname, "..", "src", name)],
    bundle: true,
    write: false,
    platform: "node",
    external: ["vscode"],
  });
  const real = createRequire(import.meta.url);
  const module = { exports: {} };
  const run = new Function("module", "require", outputFiles[0].text);
  run(module, (id) => (id === "vscode" ? vscode : real(id)));
  return module.exports;
}

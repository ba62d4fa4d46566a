// Builds whichword.vsix: the bundled extension, and the server's wheel for the first-run install.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import vsce from "@vscode/vsce";
import esbuild from "esbuild";

const project = path.join("..", "..");

function buildWheel() {
  const draft = path.join("dist", "draft");
  const pip = ["-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", draft, project];
  const builders = [
    ["uv", ["build", "--quiet", "--wheel", "--out-dir", draft, project]],
    ...["python3", "python", "py"].map((python) => [python, pip]),
  ];
  if (!builders.some(([tool, args]) => spawnSync(tool, args, { stdio: "inherit" }).status === 0)) {
    throw new Error("Building the wheel takes uv, or Python 3.11 or later with pip.");
  }
  // The folder's name tells the extension whether an installed server is from this very wheel.
  const name = fs.readdirSync(draft).find((file) => file.endsWith(".whl"));
  const digest = createHash("sha256").update(fs.readFileSync(path.join(draft, name))).digest("hex");
  const folder = path.join("dist", "wheel", digest.slice(0, 8));
  fs.mkdirSync(folder, { recursive: true });
  fs.renameSync(path.join(draft, name), path.join(folder, name));
  fs.rmSync(draft, { recursive: true });
}

function writeLicences(bundledFiles) {
  const packages = bundledFiles.map((file) => file.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0]);
  const notices = [...new Set(packages.filter(Boolean))].map((folder) => {
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}`;
  });
  const own = fs.readFileSync(path.join(project, "LICENSE"), "utf8");
  fs.writeFileSync(path.join("dist", "LICENSES.txt"), [own, ...notices].join("\n\n"));
}

process.chdir(import.meta.dirname);
fs.rmSync("dist", { recursive: true, force: true });
const { metafile } = await esbuild.build({
  entryPoints: ["src/extension.ts"],
  outdir: "dist",
  bundle: true,
  minify: true,
  platform: "node",
  target: "node20",
  external: ["vscode"],
  metafile: true,
});
writeLicences(Object.keys(metafile.inputs));
buildWheel();
await vsce.createVSIX({
  packagePath: "whichword.vsix",
  dependencies: false,
  allowMissingRepository: true,
  skipLicense: true,
});

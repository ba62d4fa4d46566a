// Builds a VSIX. With `--target linux-x64` or the like it carries a server that needs no Python.
// Without, it carries the server's wheel, to install on the first run.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import vsce from "@vscode/vsce";
import esbuild from "esbuild";

const here = import.meta.dirname;
const project = path.join(here, "..", "..");
const SCREENSHOT = "docs/images/vscode.png";

function fail(message) {
  process.stderr.write(`${message}\n`);
  process.exit(1);
}

function succeeds([program, ...args], stdio = "inherit") {
  return spawnSync(program, args, { stdio }).status === 0;
}

function findPython() {
  const recent = ["-c", "import sys; sys.exit(sys.version_info < (3, 11))"];
  const fromUv = ["uv", "run", "--no-project", "--python", ">=3.11", "python"];
  return (
    [["python3"], ["python"], ["py"], fromUv].find((p) => succeeds([...p, ...recent], "ignore")) ??
    fail("Building the extension takes uv, or Python 3.11 or later.")
  );
}

function buildWheel(folder) {
  const command = succeeds(["uv", "--version"], "ignore")
    ? ["uv", "build", "--quiet", "--wheel", "--out-dir", folder]
    : [...findPython(), "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", folder];
  if (!succeeds([...command, project])) {
    fail("The server's wheel could not be built.");
  }
  const name = fs.readdirSync(folder).find((file) => file.endsWith(".whl"));
  return path.join(folder, name);
}

function addWheel(stage, wheel) {
  // The folder's name tells the extension whether an installed server is from this very wheel.
  const digest = createHash("sha256").update(fs.readFileSync(wheel)).digest("hex").slice(0, 8);
  fs.cpSync(wheel, path.join(stage, "dist", "wheel", digest, path.basename(wheel)));
}

function addServer(stage, wheel, target) {
  const script = path.join(project, "release", "standalone.py");
  if (!succeeds([...findPython(), script, target, wheel, path.join(stage, "server")])) {
    fail(`The server for ${target} could not be built.`);
  }
}

async function addExtension(stage) {
  const { metafile } = await esbuild.build({
    absWorkingDir: here,
    entryPoints: ["src/extension.ts"],
    outdir: path.join(stage, "dist"),
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    metafile: true,
  });
  const inputs = Object.keys(metafile.inputs);
  const packages = inputs.map((file) => file.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0]);
  const notices = [...new Set(packages.filter(Boolean))].map((name) => {
    const folder = path.join(here, name);
    const licence = fs.readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${path.basename(folder)}\n\n${fs.readFileSync(path.join(folder, licence), "utf8")}`;
  });
  fs.writeFileSync(path.join(stage, "dist", "LICENSES.txt"), notices.join("\n\n"));
  for (const file of ["package.json", "icon.png", "../../LICENSE"]) {
    fs.cpSync(path.join(here, file), path.join(stage, path.basename(file)));
  }
  // All that is staged belongs in the VSIX.
  fs.writeFileSync(path.join(stage, ".vscodeignore"), ".vscodeignore\n");
}

/** The extension's page loads a picture only from the web, so a release gives it an address. */
function addPage(stage) {
  const { GITHUB_SERVER_URL: host, GITHUB_REPOSITORY: name, GITHUB_SHA: commit } = process.env;
  const picture = name ? `${host}/${name}/raw/${commit}/${SCREENSHOT}` : "screenshot.png";
  const page = fs.readFileSync(path.join(here, "README.md"), "utf8");
  fs.writeFileSync(path.join(stage, "README.md"), page.replace(`../../${SCREENSHOT}`, picture));
  fs.cpSync(path.join(project, SCREENSHOT), path.join(stage, "screenshot.png"));
}

function readOptions() {
  const options = {
    target: { type: "string" },
    wheel: { type: "string" },
    out: { type: "string" },
  };
  try {
    return parseArgs({ options }).values;
  } catch (error) {
    fail(`${error.message}\nThe options are --target SYSTEM, --wheel FILE and --out FOLDER.`);
  }
}

const { target, wheel: givenWheel, out = here } = readOptions();
const work = fs.mkdtempSync(path.join(os.tmpdir(), "whichword-vsix-"));
process.on("exit", () => fs.rmSync(work, { recursive: true, force: true }));
const stage = path.join(work, "extension");
await addExtension(stage);
addPage(stage);
const wheel = givenWheel ?? buildWheel(path.join(work, "wheel"));
if (target) {
  addServer(stage, wheel, target);
} else {
  addWheel(stage, wheel);
}
await vsce.createVSIX({
  cwd: stage,
  packagePath: path.resolve(out, target ? `whichword-${target}.vsix` : "whichword.vsix"),
  target,
  dependencies: false,
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
  // The scan would read every file of the server's libraries, which is most of the build's time.
  allowPackageAllSecrets: Boolean(target),
  allowPackageEnvFile: Boolean(target),
});

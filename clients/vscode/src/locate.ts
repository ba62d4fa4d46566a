// Finding programs.
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { workspace } from "vscode";

export const SERVER = "whichword-ls";
const WINDOWS = process.platform === "win32";

/** The program that a setting names. Throws what is wrong with the setting. */
export function fromSetting(setting: string): string {
  const named = setting.replace(/^~(?=[\\/])/, () => os.homedir());
  let found;
  if (path.isAbsolute(named)) {
    found = executable(named);
  } else if (path.basename(named) === named) {
    found = onPath(named);
  } else {
    const folder = workspace.workspaceFolders?.[0];
    if (folder?.uri.scheme !== "file" || !workspace.isTrusted) {
      throw new Error(
        `whichword.path is relative (${setting}), so it needs a trusted local folder.`,
      );
    }
    found = executable(path.join(folder.uri.fsPath, named));
  }
  if (!found) {
    throw new Error(`whichword.path is ${setting}, but there is no such program.`);
  }
  return found;
}

/** The server that a VSIX for one system carries. */
export function bundledServer(extension: string): string | undefined {
  const program = path.join(extension, "server", WINDOWS ? `${SERVER}.exe` : SERVER);
  if (!fs.existsSync(program)) {
    return undefined;
  }
  // Some tools drop a file's mode as they unzip it.
  if (!executable(program)) {
    fs.chmodSync(program, 0o755);
  }
  return program;
}

export function onPath(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  // Where uv and pipx install, which a desktop session often leaves off its PATH.
  folders.push(path.join(os.homedir(), ".local", "bin"));
  // A relative entry could stand for a folder of the workspace.
  for (const folder of folders.filter((entry) => path.isAbsolute(entry))) {
    const found = executable(path.join(folder, name));
    if (found) {
      return found;
    }
  }
  return undefined;
}

export function inEnvironment(environment: string, name: string): string {
  return path.join(environment, ...(WINDOWS ? ["Scripts", `${name}.exe`] : ["bin", name]));
}

function executable(file: string): string | undefined {
  const candidate = WINDOWS && !file.toLowerCase().endsWith(".exe") ? `${file}.exe` : file;
  try {
    fs.accessSync(candidate, fs.constants.X_OK);
    return fs.statSync(candidate).isFile() ? candidate : undefined;
  } catch {
    return undefined;
  }
}

// The server that the extension installs for itself, from the wheel that it carries.
import { spawn } from "node:child_process";
import * as fs from "node:fs/promises";
import * as os from "node:os";
import * as path from "node:path";
import { ExtensionContext, LogOutputChannel, ProgressLocation, window } from "vscode";
import { inEnvironment, onPath, SERVER } from "./locate";

const PYTHONS = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];
/** Written last, so that an interrupted install is never taken for a whole one. */
const DONE = "installed";

interface Step {
  message: string;
  command: string[];
}
type Plan = (environment: string, wheel: string) => Step[];

/** The private server, installed first if the user agrees. Throws what the user must mend. */
export async function privateServer(
  context: ExtensionContext,
  log: LogOutputChannel,
  onInstalling: () => void,
): Promise<string | undefined> {
  const wheels = context.asAbsolutePath(path.join("dist", "wheel"));
  const [digest = ""] = await fs.readdir(wheels);
  const [wheel = ""] = await fs.readdir(path.join(wheels, digest));
  const home = context.globalStorageUri.fsPath;
  const earlier = await wholeEnvironments(home);
  for (const environment of earlier.filter((folder) => path.basename(folder).startsWith(digest))) {
    // An environment breaks when the Python that it was made from is removed.
    if (await exists(inEnvironment(environment, "python"))) {
      return inEnvironment(environment, SERVER);
    }
  }

  const plan = await choosePlan(log);
  if (earlier.length === 0 && !(await agreesToInstall())) {
    return undefined;
  }
  onInstalling();
  // A folder of its own, as another window may be installing too.
  const environment = await fs.mkdtemp(path.join(home, `${digest}-`));
  try {
    await carryOut(plan(environment, path.join(wheels, digest, wheel)), log);
    await fs.writeFile(path.join(environment, DONE), "");
  } catch (error) {
    await remove(environment);
    if (error instanceof Error && error.name === "AbortError") {
      return undefined;
    }
    throw new Error(`Installing ${SERVER} failed. The log says why.`, { cause: error });
  }
  await Promise.all(earlier.map(remove));
  return inEnvironment(environment, SERVER);
}

async function agreesToInstall(): Promise<boolean> {
  const offer =
    `whichword needs its server, ${SERVER}. Install it in a private folder? ` +
    "Its Python dependencies will be downloaded.";
  return (await window.showInformationMessage(offer, "Install", "Not Now")) === "Install";
}

async function choosePlan(log: LogOutputChannel): Promise<Plan> {
  const uv = onPath("uv");
  const python = await recentPython(log);
  const maker = uv
    ? [uv, "venv", "--python", python ?? ">=3.11"] // Without one, uv downloads a Python.
    : python && [python, "-I", "-m", "venv"];
  if (!maker) {
    throw new Error(
      "whichword needs uv, or Python 3.11 or later. " +
        'Install one of them, then run "whichword: Restart Server".',
    );
  }
  return (environment, wheel) => {
    const inside = inEnvironment(environment, "python");
    const installer = uv
      ? [uv, "pip", "install", "--compile-bytecode", "--python", inside]
      : [inside, "-m", "pip", "install", "--disable-pip-version-check"];
    return [
      { message: "making a Python environment", command: [...maker, environment] },
      { message: "downloading and installing", command: [...installer, wheel] },
    ];
  };
}

async function recentPython(log: LogOutputChannel): Promise<string | undefined> {
  // Debian leaves ensurepip out of its plain Python, which can then make no environment.
  const test = "import sys, ensurepip; sys.exit(sys.version_info < (3, 11))";
  for (const python of PYTHONS.flatMap((name) => onPath(name) ?? [])) {
    try {
      await run([python, "-I", "-c", test], log);
      return python;
    } catch {
      log.info(`${python} is older than 3.11, or lacks its venv package`);
    }
  }
  return undefined;
}

async function carryOut(steps: Step[], log: LogOutputChannel): Promise<void> {
  const title = `Installing ${SERVER}`;
  const options = { title, location: ProgressLocation.Notification, cancellable: true };
  await window.withProgress(options, async (progress, token) => {
    const abort = new AbortController();
    token.onCancellationRequested(() => abort.abort());
    for (const { message, command } of steps) {
      progress.report({ message });
      await run(command, log, abort.signal);
    }
  });
}

function run(command: string[], log: LogOutputChannel, signal?: AbortSignal): Promise<void> {
  log.info(command.join(" "));
  const [program = "", ...args] = command;
  // Not in the workspace, whose files could steer uv, pip or a Python version manager.
  const child = spawn(program, args, { cwd: os.homedir(), signal, windowsHide: true });
  child.stdin.end();
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (output: Buffer) => log.info(output.toString().trimEnd()));
  }
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("close", (status) =>
      status === 0 ? resolve() : reject(new Error(`${program} ended with status ${status}`)),
    );
  });
}

async function wholeEnvironments(home: string): Promise<string[]> {
  await fs.mkdir(home, { recursive: true });
  const folders = (await fs.readdir(home)).map((name) => path.join(home, name));
  const whole = await Promise.all(folders.map((folder) => exists(path.join(folder, DONE))));
  return folders.filter((_, index) => whole[index]);
}

function exists(file: string): Promise<boolean> {
  return fs.access(file).then(
    () => true,
    () => false,
  );
}

/** On Windows, a server that still runs in another window keeps its files. */
function remove(folder: string): Promise<void> {
  return fs.rm(folder, { recursive: true, force: true }).catch(() => undefined);
}

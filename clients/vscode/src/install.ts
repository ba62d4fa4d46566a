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
interface Environment {
  folder: string;
  installedAt: number;
  /** It breaks when the Python that it was made from is removed. */
  works: boolean;
}
type Plan = (environment: string, wheel: string) => Step[];

/**
 * The private server, installed first if the user agrees. If an upgrade fails, the earlier one.
 * Throws what the user must mend.
 */
export async function privateServer(
  context: ExtensionContext,
  log: LogOutputChannel,
  onInstalling: () => void,
): Promise<string | undefined> {
  const wheels = context.asAbsolutePath(path.join("dist", "wheel"));
  const [digest = ""] = await fs.readdir(wheels);
  const [wheel = ""] = await fs.readdir(path.join(wheels, digest));
  const home = context.globalStorageUri.fsPath;
  const installed = await wholeEnvironments(home);
  const working = installed.filter(({ works }) => works);
  const current = working.find(({ folder }) => path.basename(folder).startsWith(digest));
  if (current) {
    await removeSuperseded(installed, current);
    return inEnvironment(current.folder, SERVER);
  }

  const earlier = working[0] && inEnvironment(working[0].folder, SERVER);
  try {
    const plan = await choosePlan(log);
    if (installed.length === 0 && !(await agreesToInstall())) {
      return undefined;
    }
    onInstalling();
    // A folder of its own, as another window may be installing too.
    const folder = await fs.mkdtemp(path.join(home, `${digest}-`));
    const whole = await install(plan(folder, path.join(wheels, digest, wheel)), folder, log);
    return whole ? inEnvironment(folder, SERVER) : earlier;
  } catch (error) {
    if (!earlier) {
      throw error;
    }
    log.error(error as Error);
    void window.showWarningMessage(
      `${SERVER} could not be upgraded, so the earlier one runs for now. The log says why.`,
    );
    return earlier;
  }
}

/** False if the user cancels. */
async function install(steps: Step[], folder: string, log: LogOutputChannel): Promise<boolean> {
  try {
    await carryOut(steps, log);
    await fs.writeFile(path.join(folder, DONE), "");
    return true;
  } catch (error) {
    await remove(folder);
    if (error instanceof Error && error.name === "AbortError") {
      return false;
    }
    throw new Error(`Installing ${SERVER} failed. The log says why.`, { cause: error });
  }
}

/** Other windows may run an earlier server until the machine is next started. */
async function removeSuperseded(installed: Environment[], current: Environment): Promise<void> {
  const boot = Date.now() - os.uptime() * 1000;
  if (current.installedAt < boot) {
    const superseded = installed.filter(({ installedAt }) => installedAt < current.installedAt);
    await Promise.all(superseded.map(({ folder }) => remove(folder)));
  }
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
      "This build of whichword needs uv, or Python 3.11 or later. Install one of them and run " +
        '"whichword: Restart Server", or install the build for your system, which needs neither.',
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

/** The newest first. */
async function wholeEnvironments(home: string): Promise<Environment[]> {
  await fs.mkdir(home, { recursive: true });
  const environments = [];
  for (const name of await fs.readdir(home)) {
    const folder = path.join(home, name);
    const done = await statOf(path.join(folder, DONE));
    if (done) {
      const works = !!(await statOf(inEnvironment(folder, "python")));
      environments.push({ folder, installedAt: done.mtimeMs, works });
    }
  }
  return environments.sort((one, other) => other.installedAt - one.installedAt);
}

function statOf(file: string) {
  return fs.stat(file).catch(() => undefined);
}

/** What cannot be removed now only wastes space. */
function remove(folder: string): Promise<void> {
  return fs.rm(folder, { recursive: true, force: true }).catch(() => undefined);
}

// Offers the commands, and keeps the server running. The checking is all in the server.
import { commands, ExtensionContext, Uri, window, workspace } from "vscode";
import { active } from "./active";
import { writtenSchemes } from "./client";
import { showIgnored } from "./ignored";
import { showMenu } from "./menu";
import { proofread } from "./proofreading";
import { Server } from "./server";
import { pathSetting } from "./settings";
import { findingCount, Status } from "./status";
import { LEVELS, setSensitivity, turn, turnLanguage, turnSecondOpinion } from "./switches";
import { checkWorkspace, clearWorkspace } from "./workspaceCheck";

let running: Server | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("whichword", { log: true });
  const server = (running = new Server(context, log));

  function report(error: Error): void {
    log.error(error);
    void window.showErrorMessage(error.message, "Show Log").then((asked) => asked && log.show());
  }

  const restart = () => void server.restart().catch(report);
  const actions: Record<string, () => Promise<void> | void> = {
    // The language client registers the server's own commands, so these have other names.
    startProofreading: () => inActiveFile((uri) => proofread(server, uri, false)),
    startProofreadingHarder: () => inActiveFile((uri) => proofread(server, uri, true)),
    fixAll: () => inActiveFile((uri) => fixAll(server, uri)),
    checkAllFiles: () => checkWorkspace(server),
    clearClosedFiles: () => clearWorkspace(server),
    ...Object.fromEntries(
      LEVELS.map((level) => [`sensitivity.${level}`, () => setSensitivity(server, level)]),
    ),
    turnOff: () => turn(false),
    turnOn: () => turn(true),
    turnOffForLanguage: () => turnLanguage(false),
    turnOnForLanguage: () => turnLanguage(true),
    turnOnSecondOpinion: () => turnSecondOpinion(server, true),
    turnOffSecondOpinion: () => turnSecondOpinion(server, false),
    showIgnored: () => showIgnored(server),
    showMenu: () => showMenu(server),
    showLog: () => log.show(),
    restart,
  };

  context.subscriptions.push(
    log,
    // Before the status item's own listener, so that the server knows by the time it is asked.
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("whichword.path")) {
        restart();
      } else if (change.affectsConfiguration("whichword")) {
        server.announceSettings().catch(report);
      }
    }),
    workspace.onDidGrantWorkspaceTrust(() =>
      pathSetting() ? restart() : server.announceSettings(),
    ),
    workspace.onDidChangeWorkspaceFolders(() => server.missesFolders && restart()),
    new Status(server),
    ...Object.entries(actions).map(([name, action]) =>
      commands.registerCommand(`whichword.${name}`, () => action()?.catch(report)),
    ),
  );
  restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

async function inActiveFile(act: (uri: Uri) => Promise<void>): Promise<void> {
  const uri = active()?.uri;
  if (!uri || !writtenSchemes().includes(uri.scheme)) {
    void window.showInformationMessage("whichword is not checking any file here.");
    return;
  }
  await act(uri);
}

async function fixAll(server: Server, uri: Uri): Promise<void> {
  const fixed = await server.run<number>("whichword.fixDocument", uri);
  const unfixed = findingCount() ? "nothing is sure enough to fix unseen" : "nothing to fix here";
  window.setStatusBarMessage(`whichword: ${fixed ? `${fixed} fixed` : unfixed}`, 5000);
}

// Starts and stops the server, and offers the commands. The checking is all in the server.
import { commands, Disposable, ExtensionContext, window, workspace } from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LanguageClient,
  State,
} from "vscode-languageclient/node";
import { createClient } from "./client";
import { checkCommitBoxes } from "./commitBox";
import { privateServer } from "./install";
import { fromSetting, onPath, SERVER } from "./locate";
import { Status } from "./status";

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("whichword", { log: true });
  const status = new Status();
  let attempts = 0;
  let commitBoxes: Disposable | undefined;

  async function start(): Promise<void> {
    const attempt = ++attempts;
    await deactivate();
    status.show("stopped");
    const setting = pathSetting();
    const command = setting
      ? fromSetting(setting)
      : (onPath(SERVER) ?? (await privateServer(context, log)));
    // The offer to install may have lain unanswered while a later start went ahead.
    if (!command || attempt !== attempts) {
      return;
    }
    log.info(`Starting ${command}`);
    const started = (client = createClient(command, log));
    started.onDidChangeState(({ newState }) => {
      if (client !== started && client !== undefined) {
        return;
      }
      const running = newState === State.Running;
      status.show(running ? "running" : newState === State.Starting ? "starting" : "stopped");
      commitBoxes?.dispose();
      commitBoxes = undefined;
      if (running) {
        // The state changes before the client's features are ready; `start` waits for them.
        void started.start().then(() => (commitBoxes = checkCommitBoxes(started)));
      }
    });
    // The client tells the user itself when the server fails to start.
    await started.start().catch(() => undefined);
  }

  function restart(): void {
    start().catch(async (error: Error) => {
      log.error(error);
      if (await window.showErrorMessage(error.message, "Show Log")) {
        log.show();
      }
    });
  }

  context.subscriptions.push(
    log,
    status,
    commands.registerCommand("whichword.restart", restart),
    commands.registerCommand("whichword.showLog", () => log.show()),
    commands.registerCommand("whichword.fixAll", fixAll),
    workspace.onDidGrantWorkspaceTrust(() => pathSetting() && restart()),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("whichword.path")) {
        restart();
      } else if (change.affectsConfiguration("whichword") && client?.isRunning()) {
        void client.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
      }
    }),
  );
  restart();
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  // This throws if the server is not running, which leaves nothing to stop.
  await stopping?.dispose().catch(() => undefined);
}

function pathSetting(): string {
  return workspace.getConfiguration("whichword").get("path", "").trim();
}

async function fixAll(): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (!client?.isRunning() || !document) {
    void window.showInformationMessage("whichword is not checking any file here.");
    return;
  }
  const fixed: unknown = await client.sendRequest(ExecuteCommandRequest.type, {
    command: "whichword.fixDocument",
    arguments: [client.code2ProtocolConverter.asUri(document.uri)],
  });
  const outcome = fixed ? `${Number(fixed)} fixed` : "nothing is sure enough to fix unseen";
  window.setStatusBarMessage(`whichword: ${outcome}`, 5000);
}

// Starts and stops the server, and offers the commands. The checking is all in the server.
import { commands, Disposable, ExtensionContext, window, workspace } from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LanguageClient,
  State,
} from "vscode-languageclient/node";
import { createClient, SCHEMES } from "./client";
import { checkCommitBoxes } from "./commitBox";
import { privateServer } from "./install";
import { fromSetting, onPath, SERVER } from "./locate";
import { Status } from "./status";

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("whichword", { log: true });
  const status = new Status();
  let commitBoxes: Disposable | undefined;

  async function findServer(): Promise<string | undefined> {
    const setting = pathSetting();
    if (setting) {
      return fromSetting(setting);
    }
    return onPath(SERVER) ?? privateServer(context, log, () => status.show("starting"));
  }

  function follow(started: LanguageClient, state: State): void {
    const running = state === State.Running;
    status.show(running ? "running" : state === State.Starting ? "starting" : "stopped");
    commitBoxes?.dispose();
    if (running) {
      // The state changes before the client's features are ready; `start` waits for them.
      void started.start().then(() => (commitBoxes = checkCommitBoxes(started)));
    }
  }

  async function start(): Promise<void> {
    commitBoxes?.dispose();
    await deactivate();
    status.show("stopped");
    const command = await findServer().finally(() => client ?? status.show("stopped"));
    // The offer to install may have lain unanswered while a later start went ahead.
    if (!command || client) {
      return;
    }
    log.info(`Starting ${command}`);
    const started = (client = createClient(command, log));
    started.onDidChangeState(({ newState }) => client === started && follow(started, newState));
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
  if (!client?.isRunning() || !document || !SCHEMES.includes(document.uri.scheme)) {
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

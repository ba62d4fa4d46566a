// The language client, and the settings that it hands to the server.
import * as os from "node:os";
import { LogOutputChannel, Uri, workspace } from "vscode";
import { LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { COMMIT_BOX } from "./commitBox";

export const SCHEMES = ["file", "untitled", "vscode-notebook-cell", COMMIT_BOX];

export function createClient(command: string, log: LogOutputChannel): LanguageClient {
  return new LanguageClient(
    "whichword",
    // Not in the workspace, whose files could steer a Python version manager.
    { command, args: ["--stdio"], options: { cwd: os.homedir() } },
    {
      // The server knows which languages hold prose.
      documentSelector: SCHEMES.map((scheme) => ({ scheme })),
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      middleware: {
        workspace: {
          configuration: ({ items }) => items.map(({ scopeUri }) => chosenSettings(scopeUri)),
        },
      },
    },
  );
}

/** Only what the user has set, since our defaults would override their config file. */
function chosenSettings(scope: string | undefined): Record<string, unknown> {
  const settings = workspace.getConfiguration("whichword", scope ? Uri.parse(scope) : null);
  const keys = Object.keys(settings).filter((key) => {
    const levels = settings.inspect(key);
    const chosen = levels?.workspaceFolderValue ?? levels?.workspaceValue ?? levels?.globalValue;
    return key !== "path" && chosen !== undefined;
  });
  return Object.fromEntries(keys.map((key) => [key, settings.get(key)]));
}

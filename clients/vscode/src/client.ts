// The language client.
import * as os from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { LogOutputChannel, Uri, workspace } from "vscode";
import { LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { COMMIT_BOX } from "./commitBox";
import { serverSettings } from "./settings";

const START_PATIENCE_MS = 10_000;

/** Where people write. Other schemes hold logs, old revisions and the like. */
export function writtenSchemes(): string[] {
  const folders = (workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme);
  const usual = ["file", "untitled", "vscode-notebook-cell", "vscode-vfs", COMMIT_BOX];
  return [...new Set([...usual, ...folders])];
}

export class Client extends LanguageClient {
  readonly schemes: string[];
  private retired = false;

  constructor(command: string, log: LogOutputChannel) {
    const schemes = writtenSchemes();
    super(
      "whichword",
      // Not in the workspace, whose files could steer a Python version manager.
      { command, args: ["--stdio"], options: { cwd: os.homedir() } },
      {
        // The server knows which languages hold prose.
        documentSelector: schemes.map((scheme) => ({ scheme })),
        outputChannel: log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        // Without a handler, a failed start is announced twice.
        initializationFailedHandler: () => false,
        middleware: {
          workspace: {
            configuration: ({ items }) =>
              items.map(({ scopeUri }) =>
                serverSettings(scopeUri ? Uri.parse(scopeUri) : undefined),
              ),
          },
        },
      },
    );
    this.schemes = schemes;
  }

  /** Stops for good. A client can be stopped cleanly only once it has started. */
  async retire(): Promise<void> {
    this.retired = true;
    if (this.needsStop()) {
      const started = this.start().catch(() => undefined);
      await Promise.race([started, sleep(START_PATIENCE_MS, undefined, { ref: false })]);
    }
    // If the server never answered this throws, and ends the process all the same.
    await this.dispose().catch((error) => this.error("The server did not stop cleanly", error));
  }

  override error(message: string, data?: unknown, notify: boolean | "force" = true): void {
    super.error(message, data, this.retired ? false : notify);
  }
}

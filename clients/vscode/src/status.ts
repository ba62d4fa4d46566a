// The status bar item: the number of findings in the active file, or why there is no checking.
import { Disposable, languages, StatusBarAlignment, ThemeColor, window, workspace } from "vscode";
import { active, isActive } from "./active";
import { Server } from "./server";
import { isOn } from "./switches";

const STATUS = "whichword.status";

export class Status implements Disposable {
  private readonly item = window.createStatusBarItem("whichword", StatusBarAlignment.Right);
  private readonly resources: Disposable;
  private updates = 0;

  constructor(private readonly server: Server) {
    Object.assign(this.item, { name: "whichword", command: "whichword.showMenu" });
    const update = () => void this.update();
    this.resources = Disposable.from(
      this.item,
      server.onDidChangePhase(update),
      window.onDidChangeActiveTextEditor(update),
      window.onDidChangeActiveNotebookEditor(update),
      languages.onDidChangeDiagnostics(({ uris }) => uris.some(isActive) && update()),
      workspace.onDidChangeConfiguration((c) => c.affectsConfiguration("whichword") && update()),
    );
  }

  dispose(): void {
    this.updates += 1;
    this.resources.dispose();
  }

  private async update(): Promise<void> {
    const update = ++this.updates;
    const [text, tooltip] = await this.appearance();
    if (update === this.updates) {
      const stopped = this.server.phase === "stopped" && isOn();
      const backgroundColor = stopped
        ? new ThemeColor("statusBarItem.warningBackground")
        : undefined;
      Object.assign(this.item, { text, tooltip, backgroundColor });
      this.item.show();
    }
  }

  private async appearance(): Promise<[text: string, tooltip: string]> {
    if (!isOn()) {
      return ["$(circle-slash) whichword off", "Turned off in this workspace"];
    }
    if (this.server.phase === "starting") {
      return ["$(loading~spin) whichword", "Starting"];
    }
    if (this.server.phase === "stopped") {
      return ["$(warning) whichword", "The server is not running"];
    }
    const count = findingCount();
    if (count > 0) {
      return [
        `$(pencil) whichword ${count}`,
        `${count} finding${count > 1 ? "s" : ""} in this file`,
      ];
    }
    const reason = await this.whyUnchecked();
    return reason
      ? ["$(circle-slash) whichword off", reason]
      : ["$(check) whichword", active() ? "No findings in this file" : "Ready"];
  }

  private async whyUnchecked(): Promise<string | null> {
    const uri = active()?.uri;
    if (!uri || !this.server.offers(STATUS)) {
      return null;
    }
    const asked = this.server.run<{ reason: string | null }>(STATUS, uri);
    // The server may stop meanwhile, and then another update follows.
    return (await asked.catch(() => undefined))?.reason ?? null;
  }
}

export function findingCount(): number {
  const diagnostics = (active()?.parts ?? []).flatMap((uri) => languages.getDiagnostics(uri));
  return diagnostics.filter(({ source }) => source === "whichword").length;
}

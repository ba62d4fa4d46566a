// The status bar item: the number of findings in the active file, or why there is no checking.
import { Disposable, languages, StatusBarAlignment, ThemeColor, window } from "vscode";

type Phase = "starting" | "running" | "stopped";

export class Status implements Disposable {
  private phase: Phase = "starting";
  private readonly item = window.createStatusBarItem("whichword", StatusBarAlignment.Right);
  private readonly resources = Disposable.from(
    this.item,
    window.onDidChangeActiveTextEditor(() => this.show(this.phase)),
    languages.onDidChangeDiagnostics(() => this.show(this.phase)),
  );

  show(phase: Phase): void {
    this.phase = phase;
    const [text, tooltip, command] = appearance(phase);
    const warning = new ThemeColor("statusBarItem.warningBackground");
    const backgroundColor = phase === "stopped" ? warning : undefined;
    Object.assign(this.item, { name: "whichword", text, tooltip, command, backgroundColor });
    this.item.show();
  }

  dispose(): void {
    this.resources.dispose();
  }
}

function appearance(phase: Phase): [text: string, tooltip: string, command: string] {
  if (phase === "starting") {
    return ["$(loading~spin) whichword", "Starting", "whichword.showLog"];
  }
  if (phase === "stopped") {
    return ["$(warning) whichword", "Not running. Click to start it.", "whichword.restart"];
  }
  const uri = window.activeTextEditor?.document.uri;
  const diagnostics = uri ? languages.getDiagnostics(uri) : [];
  const count = diagnostics.filter(({ source }) => source === "whichword").length;
  return count === 0
    ? ["$(check) whichword", "No findings in this file", "whichword.showLog"]
    : [`$(pencil) whichword ${count}`, "Show the findings", "workbench.actions.view.problems"];
}

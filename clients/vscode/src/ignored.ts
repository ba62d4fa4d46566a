// The list of what is ignored, in which choosing an entry undoes it.
import { commands, QuickPickItem, window } from "vscode";
import { active, activeFolder } from "./active";
import { plain } from "./labels";
import { Server } from "./server";

interface Entry {
  label: string;
  detail: string;
  /** Null for an entry of VS Code's own settings. */
  id: unknown;
}

export async function showIgnored(server: Server): Promise<void> {
  const place = active()?.uri ?? activeFolder() ?? null;
  const entries = await server.run<Entry[]>("whichword.listIgnored", place);
  if (entries.length === 0) {
    void window.showInformationMessage("whichword ignores nothing here.");
    return;
  }
  const items = entries.map((entry): QuickPickItem & { entry: Entry } => ({
    label: plain(entry.label),
    description: plain(entry.detail),
    entry,
  }));
  const options = { placeHolder: "Choose an entry to stop ignoring it", matchOnDescription: true };
  const entry = (await window.showQuickPick(items, options))?.entry;
  if (entry?.id === null) {
    await commands.executeCommand("workbench.action.openSettings", "@modified whichword.ignore");
  } else if (entry && (await server.run<boolean>("whichword.undoIgnore", place, entry.id))) {
    window.setStatusBarMessage(`whichword: no longer ignoring ${plain(entry.label)}`, 5000);
  }
}

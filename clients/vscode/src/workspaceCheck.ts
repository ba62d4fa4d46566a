// The findings of closed files, which the server puts in the Problems panel.
import { commands, window } from "vscode";
import { Server } from "./server";

interface Outcome {
  files: number;
  findings: number;
  cancelled: boolean;
}

let isShown = false;

export function showsWorkspace(): boolean {
  return isShown;
}

export async function checkWorkspace(server: Server): Promise<void> {
  isShown = true;
  // The panel fills as the check goes on, and takes the focus now and not in mid-sentence.
  await commands.executeCommand("workbench.panel.markers.view.focus");
  const { files, findings, cancelled } = await server.run<Outcome>("whichword.checkWorkspace");
  const told = cancelled ? "cancelled" : `${findings} found, ${files} files checked`;
  window.setStatusBarMessage(`whichword: ${told}`, 10_000);
}

export async function clearWorkspace(server: Server): Promise<void> {
  isShown = false;
  await server.run("whichword.clearWorkspace");
}

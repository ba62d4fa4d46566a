// What a click on the status bar item offers.
import { commands, window } from "vscode";
import { active } from "./active";
import { Server } from "./server";
import { findingCount } from "./status";
import { hasSecondOpinion, isOn, isOnFor, LEVELS, sensitivity } from "./switches";
import { showsWorkspace } from "./workspaceCheck";

type Choice = [label: string, command: string];

export async function showMenu(server: Server): Promise<void> {
  const items = (await choices(server)).map(([label, command]) => ({ label, command }));
  const item = await window.showQuickPick(items, { placeHolder: "whichword" });
  if (item) {
    await commands.executeCommand(item.command);
  }
}

async function choices(server: Server): Promise<Choice[]> {
  const showLog: Choice = ["$(output) Show the log", "whichword.showLog"];
  const turnOff: Choice = ["$(circle-slash) Turn off in this workspace", "whichword.turnOff"];
  if (!isOn()) {
    return [["$(check) Turn on in this workspace", "whichword.turnOn"], showLog];
  }
  if (server.phase !== "running") {
    return [["$(refresh) Start the server again", "whichword.restart"], showLog, turnOff];
  }
  const all: Choice[] = [];
  if (active()) {
    all.push(["$(checklist) Proofread this file", "whichword.startProofreading"]);
  }
  if (findingCount() > 0) {
    all.push(
      ["$(list-unordered) Show the findings", "workbench.actions.view.problems"],
      ["$(wand) Fix all confident findings", "whichword.fixAll"],
    );
  }
  all.push(["$(files) Check the whole workspace", "whichword.checkAllFiles"]);
  if (showsWorkspace()) {
    all.push(["$(clear-all) Stop showing closed files", "whichword.clearClosedFiles"]);
  }
  const now = server.offers("whichword.sensitivity") ? await sensitivity(server) : undefined;
  for (const level of now ? LEVELS.filter((other) => other !== now) : []) {
    const label = `$(settings) Set the sensitivity to ${level} (now ${now})`;
    all.push([label, `whichword.sensitivity.${level}`]);
  }
  const language = active()?.language;
  if (language) {
    all.push(
      isOnFor(language)
        ? [`$(circle-slash) Turn off for ${language}`, "whichword.turnOffForLanguage"]
        : [`$(check) Turn on for ${language}`, "whichword.turnOnForLanguage"],
    );
  }
  return [
    ...all,
    turnOff,
    ["$(eye-closed) List what is ignored, or undo an entry", "whichword.showIgnored"],
    hasSecondOpinion()
      ? ["$(sparkle) Turn off the second opinion", "whichword.turnOffSecondOpinion"]
      : ["$(sparkle) Turn on the second opinion", "whichword.turnOnSecondOpinion"],
    showLog,
  ];
}

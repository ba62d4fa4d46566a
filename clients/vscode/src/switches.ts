// Turning checking and the second opinion off and on, and the sensitivity up and down.
import { ConfigurationTarget, window, workspace } from "vscode";
import { active, activeFolder } from "./active";
import { Server } from "./server";
import { changeSetting, serverSettings } from "./settings";

export const LEVELS = ["low", "normal", "high"];

export function isOn(): boolean {
  return serverSettings(activeFolder()).enable !== false;
}

export function isOnFor(language: string): boolean {
  const only = list("languages");
  const chosen = only.length === 0 || only.includes(language);
  return chosen && !list("disabled-languages").includes(language);
}

export function hasSecondOpinion(): boolean {
  return serverSettings(undefined).neural === true;
}

export async function turn(on: boolean): Promise<void> {
  await changeSetting("enable", on, activeFolder());
}

export async function turnLanguage(on: boolean): Promise<void> {
  const language = active()?.language;
  if (!language) {
    void window.showInformationMessage("Open a file in that language first.");
    return;
  }
  const folder = activeFolder();
  const others = list("disabled-languages").filter((other) => other !== language);
  await changeSetting("disabled-languages", on ? others : [...others, language], folder);
  if (on && !isOnFor(language)) {
    await changeSetting("languages", [...list("languages"), language], folder);
  }
  if (on && !isOn()) {
    await turn(true);
  }
}

/** The server asks before it downloads the model, and shows the progress. */
export async function turnSecondOpinion(server: Server, on: boolean): Promise<void> {
  await workspace.getConfiguration("whichword").update("neural", on, ConfigurationTarget.Global);
  window.setStatusBarMessage(`whichword: the second opinion is ${on ? "on" : "off"}`, 5000);
  const download = "whichword.downloadSecondOpinion";
  if (on && server.offers(download)) {
    await server.run(download);
  }
}

/** The one in force here, which a config file may have set. */
export function sensitivity(server: Server): Promise<string> {
  return server.run<string>("whichword.sensitivity", active()?.uri ?? activeFolder() ?? null);
}

/** It is the writer's own choice, unless the workspace has made one. */
export async function setSensitivity(server: Server, level: string): Promise<void> {
  const settings = workspace.getConfiguration("whichword", activeFolder() ?? null);
  const levels = settings.inspect("sensitivity");
  if ((levels?.workspaceFolderValue ?? levels?.workspaceValue) === undefined) {
    await settings.update("sensitivity", level, ConfigurationTarget.Global);
  } else {
    await changeSetting("sensitivity", level, activeFolder());
  }
  await server.announceSettings();
  const now = await sensitivity(server);
  if (now === level) {
    window.setStatusBarMessage(`whichword: the sensitivity is ${now}`, 5000);
  } else {
    void window.showInformationMessage(`This project's config keeps the sensitivity ${now}.`);
  }
}

function list(key: string): unknown[] {
  const value = serverSettings(activeFolder())[key];
  return Array.isArray(value) ? value : [];
}

// The settings, of which a workspace may choose only some.
import { ConfigurationScope, ConfigurationTarget, workspace } from "vscode";
import manifest from "../package.json";

const DECLARED: Record<string, { scope: string }> = manifest.contributes.configuration.properties;
const NEED_TRUST = manifest.capabilities.untrustedWorkspaces.restrictedConfigurations;
const SECTION = "whichword";

/** What the user has set, since our defaults would override their config file. */
export function serverSettings(scope: ConfigurationScope | undefined): Record<string, unknown> {
  const keys = Object.keys(DECLARED).map((name) => name.slice(SECTION.length + 1));
  const entries = keys.map((key) => [key, chosen(key, scope)] as const);
  return Object.fromEntries(
    entries.filter(([key, value]) => key !== "path" && value !== undefined),
  );
}

export function pathSetting(): string {
  const value = chosen("path", undefined);
  return typeof value === "string" ? value.trim() : "";
}

/**
 * VS Code before 1.136.2 applies a setting's scope and need of trust to `"whichword.path"`, but not
 * to `"whichword": { "path": … }`. So we apply them ourselves.
 */
function chosen(key: string, scope: ConfigurationScope | undefined): unknown {
  const name = `${SECTION}.${key}`;
  const settings = workspace.getConfiguration(SECTION, scope ?? null);
  const levels = settings.inspect(key);
  if (DECLARED[name]?.scope === "machine" || (NEED_TRUST.includes(name) && !workspace.isTrusted)) {
    return levels?.globalValue;
  }
  const value = levels?.workspaceFolderValue ?? levels?.workspaceValue ?? levels?.globalValue;
  return value === undefined ? undefined : settings.get(key);
}

/** Writes where it takes effect: for the folder if that has its own value, else the workspace. */
export async function changeSetting(
  key: string,
  value: unknown,
  scope: ConfigurationScope | undefined,
): Promise<void> {
  const settings = workspace.getConfiguration(SECTION, scope ?? null);
  const levels = settings.inspect(key);
  let target = ConfigurationTarget.Global;
  let beneath = levels?.defaultValue;
  if (workspace.workspaceFolders) {
    target = ConfigurationTarget.Workspace;
    beneath = levels?.globalValue ?? beneath;
  }
  if (workspace.workspaceFile && levels?.workspaceFolderValue !== undefined) {
    target = ConfigurationTarget.WorkspaceFolder;
    beneath = levels.workspaceValue ?? beneath;
  }
  // Turning it off and on again leaves the settings file as it was.
  const needless = JSON.stringify(value) === JSON.stringify(beneath);
  await settings.update(key, needless ? undefined : value, target);
}

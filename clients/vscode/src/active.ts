// What the user is looking at.
import { Uri, window, workspace } from "vscode";

export interface Active {
  /** Of the file, or of the whole notebook. */
  uri: Uri;
  /** Of the file, or of each cell. */
  parts: Uri[];
  /** Of the file, or of the selected cell. */
  language: string | undefined;
}

export function active(): Active | undefined {
  const editor = window.activeNotebookEditor;
  if (editor) {
    const { notebook, selection } = editor;
    return {
      uri: notebook.uri,
      parts: notebook.getCells().map(({ document }) => document.uri),
      language: notebook.getCells(selection)[0]?.document.languageId,
    };
  }
  const document = window.activeTextEditor?.document;
  return document && { uri: document.uri, parts: [document.uri], language: document.languageId };
}

/** A cell's URI has its notebook's path, even once the cell is deleted. */
export function isActive(uri: Uri): boolean {
  return uri.path === active()?.uri.path;
}

/** The folder whose settings the server uses here. What has no file goes with the first. */
export function activeFolder(): Uri | undefined {
  const uri = active()?.uri;
  const unsaved = !uri || uri.scheme === "untitled";
  return (unsaved ? workspace.workspaceFolders?.[0] : workspace.getWorkspaceFolder(uri))?.uri;
}

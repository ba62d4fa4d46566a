// Tells the server what LSP does not: what is on screen, and when the cursor leaves a typed word.
import { Disposable, Position, TextDocument, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const SETTLE_MS = 150;

export function reportView(client: LanguageClient): Disposable {
  const converter = client.code2ProtocolConverter;
  let timer: NodeJS.Timeout | undefined;
  let typed: { document: TextDocument; at: Position } | undefined;
  let lastView = "";

  function tell(document: TextDocument, view: object): void {
    const textDocument = converter.asTextDocumentIdentifier(document);
    if (client.isRunning()) {
      void client.sendNotification("whichword/didChangeView", { textDocument, ...view });
    }
  }

  function report(): void {
    const editor = window.activeTextEditor;
    if (typed) {
      const { document, at } = typed;
      const word = document.getWordRangeAtPosition(at, /[\p{L}'’]+/u);
      const cursors = editor?.document === document ? editor.selections : [];
      if (!cursors.some(({ active }) => word?.contains(active))) {
        tell(document, { leftWord: true });
        typed = undefined;
      }
    }
    if (editor) {
      const visibleRanges = editor.visibleRanges.map((range) => converter.asRange(range));
      const view = JSON.stringify([editor.document.uri.toString(), visibleRanges]);
      if (view !== lastView) {
        lastView = view;
        tell(editor.document, { visibleRanges });
      }
    }
  }

  function reportSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(report, SETTLE_MS);
  }

  reportSoon();
  return Disposable.from(
    window.onDidChangeActiveTextEditor(reportSoon),
    window.onDidChangeTextEditorVisibleRanges(reportSoon),
    window.onDidChangeTextEditorSelection(reportSoon),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      // Of several cursors, the changes are listed from the end of the text.
      const first = contentChanges.at(-1);
      if (first && document === window.activeTextEditor?.document) {
        typed = { document, at: document.positionAt(first.rangeOffset + first.text.length) };
        reportSoon();
      }
    }),
    { dispose: () => clearTimeout(timer) },
  );
}

// The language client pulls diagnostics only for tabs, and the Source Control box is not one.
import { Disposable, languages, TextDocument, workspace } from "vscode";
import {
  DidChangeTextDocumentNotification,
  DocumentDiagnosticRequest,
  LanguageClient,
} from "vscode-languageclient/node";

export const COMMIT_BOX = "vscode-scm";

export function checkCommitBoxes(client: LanguageClient): Disposable {
  const diagnostics = languages.createDiagnosticCollection("whichword-commit");

  async function pull(document: TextDocument): Promise<void> {
    if (document.uri.scheme !== COMMIT_BOX) {
      return;
    }
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    const report = await client.sendRequest(DocumentDiagnosticRequest.type, { textDocument });
    const items = "items" in report ? report.items : [];
    diagnostics.set(document.uri, await client.protocol2CodeConverter.asDiagnostics(items));
  }

  const pullAll = () => workspace.textDocuments.forEach((document) => void pull(document));
  const changes = client.getFeature(DidChangeTextDocumentNotification.method);
  const puller = workspace.textDocuments
    .map((document) => client.getFeature(DocumentDiagnosticRequest.method).getProvider(document))
    .find(Boolean);
  pullAll();
  return Disposable.from(
    diagnostics,
    changes.onNotificationSent(({ textDocument }) => void pull(textDocument)),
    workspace.onDidCloseTextDocument(({ uri }) => diagnostics.delete(uri)),
    ...(puller ? [puller.onDidChangeDiagnosticsEmitter.event(pullAll)] : []),
  );
}

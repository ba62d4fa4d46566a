// Shows the steps of the server's proofreading pass in one quick pick, and sends it the keys.
import {
  Disposable,
  QuickPickItem,
  QuickPickItemKind,
  Range,
  TextEditor,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  window,
} from "vscode";
import { Range as ProtocolRange } from "vscode-languageclient/node";
import { plain } from "./labels";
import { Server } from "./server";

interface Finding {
  uri: string;
  range: ProtocolRange;
  sentence: [before: string, words: string, after: string];
  explanation: string[];
}

interface Step {
  title: string;
  waiting: boolean;
  finding: Finding | null;
  choices: { key: string; label: string }[];
}

const SAME_AS: Record<string, string> = { " ": "n", "1": "y" };
const STOP = "q";
const ASK_AGAIN_MS = 200;
/** Of about as many characters as a row has room for. */
const ROW = /\S.{0,74}(?=\s|$)|\S{1,75}/gu;

export async function proofread(server: Server, uri: Uri, harder: boolean): Promise<void> {
  const panel = new Panel();
  try {
    let key;
    do {
      const step = await server.run<Step>("whichword.proofread", uri);
      key = harder ? "h" : await panel.keyFor(step);
      harder = false;
    } while (await server.run<boolean>("whichword.answerProofreading", uri, key));
  } finally {
    panel.dispose();
  }
}

/** It stays open between the steps, so that a hasty key does not land in the text. */
class Panel implements Disposable {
  private readonly pick = window.createQuickPick<QuickPickItem & { key?: string }>();
  private readonly highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("editor.findMatchHighlightBackground"),
    border: "1px solid",
    borderColor: new ThemeColor("focusBorder"),
  });
  private editor: TextEditor | undefined;
  private listener: ((key: string) => void) | undefined;
  private isStopped = false;

  constructor() {
    const { pick } = this;
    Object.assign(pick, { title: "Proofreading", busy: true });
    pick.onDidChangeValue((typed) => {
      if (typed) {
        pick.value = "";
        const key = typed.slice(-1).toLowerCase();
        this.press(SAME_AS[key] ?? key);
      }
    });
    pick.onDidAccept(() => {
      const chosen = [...pick.activeItems, ...pick.items].find(({ key }) => key);
      this.press(chosen?.key ?? "");
    });
    pick.onDidHide(() => this.press(STOP));
    pick.show();
  }

  /** An empty key asks for the step again. */
  async keyFor(step: Step): Promise<string> {
    this.editor?.setDecorations(this.highlight, []);
    if (step.finding && !this.isStopped) {
      await this.reveal(step.finding);
    }
    if (this.isStopped) {
      return STOP;
    }
    this.draw(step);
    const timer = step.waiting ? setTimeout(() => this.press(""), ASK_AGAIN_MS) : undefined;
    const key = await new Promise<string>((resolve) => (this.listener = resolve));
    clearTimeout(timer);
    return key;
  }

  dispose(): void {
    this.pick.dispose();
    this.highlight.dispose();
  }

  /** A key that comes before its step is dropped, so that nothing is accepted unseen. */
  private press(key: string): void {
    this.isStopped ||= key === STOP;
    this.listener?.(key);
    this.listener = undefined;
  }

  private draw({ title, waiting, finding, choices }: Step): void {
    const items = choices.map(({ key, label }) => ({ key, label: `${key}\u2003${plain(label)}` }));
    const separator = { label: "", kind: QuickPickItemKind.Separator };
    let rows: QuickPickItem[] = items;
    if (finding) {
      // The box may cover the finding, so it shows the whole sentence too.
      const [before, words, after] = finding.sentence;
      const sentence = rowsOf(`${before}►${words}◄${after}`).map((label) => ({ label }));
      const why = finding.explanation.map((line) => ({ label: "", description: plain(line) }));
      rows = [...sentence, separator, ...items, separator, ...why];
    }
    Object.assign(this.pick, {
      title: `Proofreading: ${title}`,
      placeholder: "Press a key",
      busy: waiting,
      items: rows.map((row) => Object.assign(row, { alwaysShow: true })),
      activeItems: items.slice(0, 1),
    });
  }

  private async reveal({ uri, range: { start, end } }: Finding): Promise<void> {
    const selection = new Range(start.line, start.character, start.line, start.character);
    const range = selection.with({ end: selection.end.with(end.line, end.character) });
    const options = { selection, preserveFocus: true };
    this.editor = await window.showTextDocument(Uri.parse(uri), options);
    this.editor.setDecorations(this.highlight, [range]);
    this.editor.revealRange(range, TextEditorRevealType.InCenter);
  }
}

function rowsOf(text: string): string[] {
  return (text.match(ROW) ?? []).map(plain);
}

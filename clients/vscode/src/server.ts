// Starts and stops the server, one at a time, and runs its commands.
import { Disposable, EventEmitter, ExtensionContext, LogOutputChannel, Uri } from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  State,
} from "vscode-languageclient/node";
import { Client, writtenSchemes } from "./client";
import { checkCommitBoxes } from "./commitBox";
import { privateServer } from "./install";
import { bundledServer, fromSetting, onPath, SERVER } from "./locate";
import { pathSetting } from "./settings";
import { reportView } from "./view";

export type Phase = "starting" | "running" | "stopped";

export class Server {
  phase: Phase = "starting";
  private readonly phases = new EventEmitter<void>();
  readonly onDidChangePhase = this.phases.event;
  private client: Client | undefined;
  private companions: Disposable | undefined;
  private stopped: Promise<unknown> = Promise.resolve();
  private stops = 0;

  constructor(
    private readonly context: ExtensionContext,
    private readonly log: LogOutputChannel,
  ) {}

  /** Of restarts that overlap, only the last starts a server. Throws what the user must mend. */
  async restart(): Promise<void> {
    const stopping = this.stop();
    const stops = this.stops;
    const overtaken = () => stops !== this.stops;
    this.enter("starting");
    await stopping;
    if (overtaken()) {
      return;
    }
    let command;
    try {
      command = await this.find((phase) => overtaken() || this.enter(phase));
    } finally {
      if (!command && !overtaken()) {
        this.enter("stopped");
      }
    }
    if (!command || overtaken()) {
      return;
    }
    this.log.info(`Starting ${command}`);
    const client = (this.client = new Client(command, this.log));
    client.onDidChangeState(({ newState }) => this.follow(client, newState));
    // The client tells the user itself when the server fails to start.
    await client.start().catch(() => undefined);
  }

  async stop(): Promise<void> {
    this.stops += 1;
    this.companions?.dispose();
    const client = this.client;
    this.client = undefined;
    await (this.stopped = Promise.all([this.stopped, client?.retire()]));
  }

  /** Whether the workspace has gained a folder of a scheme that the client does not follow. */
  get missesFolders(): boolean {
    const followed = this.client?.schemes;
    return !!followed && writtenSchemes().some((scheme) => !followed.includes(scheme));
  }

  async announceSettings(): Promise<void> {
    if (this.phase === "running") {
      const type = DidChangeConfigurationNotification.type;
      await this.client?.sendNotification(type, { settings: null });
    }
  }

  offers(command: string): boolean {
    const capabilities = this.phase === "running" && this.client?.initializeResult?.capabilities;
    return !!capabilities && !!capabilities.executeCommandProvider?.commands.includes(command);
  }

  /** Waits for a server that is starting. Throws, in words for the user, if it cannot run it. */
  async run<Result>(command: string, ...values: unknown[]): Promise<Result> {
    while (this.phase === "starting") {
      await new Promise<void>((resolve) => {
        const listener = this.onDidChangePhase(() => resolve(void listener.dispose()));
      });
    }
    const client = this.client;
    if (!client || this.phase !== "running") {
      throw new Error("The server is not running.");
    }
    if (!this.offers(command)) {
      throw new Error(`Your ${SERVER} is older than this extension. Upgrade it to use this.`);
    }
    const converter = client.code2ProtocolConverter;
    const sent = values.map((value) => (value instanceof Uri ? converter.asUri(value) : value));
    return (await client.sendRequest(ExecuteCommandRequest.type, {
      command,
      arguments: sent,
    })) as Result;
  }

  private async find(report: (phase: Phase) => void): Promise<string | undefined> {
    const setting = pathSetting();
    if (setting) {
      return fromSetting(setting);
    }
    const found = bundledServer(this.context.extensionPath) ?? onPath(SERVER);
    if (found) {
      return found;
    }
    report("stopped"); // The offer to install may lie unanswered.
    return privateServer(this.context, this.log, () => report("starting"));
  }

  private follow(client: Client, state: State): void {
    if (client !== this.client) {
      return;
    }
    this.companions?.dispose();
    if (state !== State.Running) {
      return this.enter(state === State.Starting ? "starting" : "stopped");
    }
    // The state changes before the client's features are ready; `start` waits for them.
    void client.start().then(() => {
      if (client === this.client && client.isRunning()) {
        this.companions = Disposable.from(checkCommitBoxes(client), reportView(client));
        this.enter("running");
      }
    });
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.phases.fire();
  }
}

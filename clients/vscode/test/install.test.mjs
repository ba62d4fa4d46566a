// Upgrades of the private server, with a script in place of uv. tests/editors has a real install.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { afterEach, beforeEach, test } from "node:test";
import { load } from "./load.mjs";

const UV = `#!/bin/sh
PATH=/usr/bin:/bin
if [ "$1" = venv ]; then mkdir "$4/bin" && touch "$4/bin/python"; exit; fi
case $NETWORK in down) exit 1 ;; slow) exec sleep 60 ;; esac
touch "\${5%/*}/whichword-ls"
`;
let home;
let said;

beforeEach(() => {
  home = fs.mkdtempSync(path.join(os.tmpdir(), "whichword-"));
  fs.writeFileSync(path.join(home, "uv"), UV, { mode: 0o755 });
  Object.assign(process.env, { HOME: home, PATH: home });
  said = [];
});
afterEach(() => fs.rmSync(home, { recursive: true }));

/** Starts the release of the extension whose wheel has this digest. */
function start(digest, { network = "up", answer = "Install" } = {}) {
  process.env.NETWORK = network;
  fs.mkdirSync(path.join(home, digest, "dist/wheel", digest), { recursive: true });
  fs.writeFileSync(path.join(home, digest, "dist/wheel", digest, "whichword.whl"), "");
  const say = async (message) => said.push(message) && answer;
  let cancel;
  const report = ({ message }) => network === "slow" && /downloading/.test(message) && cancel();
  const token = { onCancellationRequested: (listener) => (cancel = listener) };
  const window = {
    showInformationMessage: say,
    showWarningMessage: say,
    withProgress: (_, task) => task({ report }, token),
  };
  const context = {
    asAbsolutePath: (name) => path.join(home, digest, name),
    globalStorageUri: { fsPath: path.join(home, "storage") },
  };
  const { privateServer } = load("install.ts", { window, ProgressLocation: {} });
  return privateServer(context, { info() {}, error() {} }, () => {});
}

const environments = () => fs.readdirSync(path.join(home, "storage"));

test("it asks before the first install, and installs once", async () => {
  assert.equal(await start("first", { answer: "Not Now" }), undefined);
  assert.deepEqual(environments(), []);
  const server = await start("first");
  assert.ok(fs.existsSync(server));
  assert.equal(await start("first", { network: "down" }), server);
  assert.equal(said.length, 2);
});

test("a first install that fails says so and leaves nothing", async () => {
  await assert.rejects(start("first", { network: "down" }), /Installing whichword-ls failed/);
  assert.deepEqual(environments(), []);
});

test("if an upgrade fails, is cancelled or has no tool, the earlier server runs", async () => {
  const earlier = await start("first");
  assert.equal(await start("second", { network: "down" }), earlier);
  assert.match(said.at(-1), /could not be upgraded/);
  assert.equal(await start("second", { network: "slow" }), earlier);
  fs.rmSync(path.join(home, "uv"));
  assert.equal(await start("second"), earlier);
  assert.equal(environments().length, 1);
});

test("an earlier server is kept for other windows until the machine has restarted", async () => {
  const earlier = await start("first");
  const later = await start("second");
  assert.equal(await start("second"), later);
  assert.ok(fs.existsSync(earlier));

  const boot = Date.now() / 1000 - os.uptime();
  fs.utimesSync(path.join(earlier, "../../installed"), boot - 200, boot - 200);
  fs.utimesSync(path.join(later, "../../installed"), boot - 100, boot - 100);
  assert.equal(await start("second"), later);
  assert.ok(!fs.existsSync(earlier) && fs.existsSync(later));
});

test("a server whose Python is gone is installed anew", async () => {
  const broken = await start("first");
  fs.rmSync(path.join(broken, "../python"));
  assert.notEqual(await start("first"), broken);
});

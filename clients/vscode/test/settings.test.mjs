// VS Code is stood in for, because its older releases let through what the newest filters out.
import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "./load.mjs";

function settings({ user = {}, workspace = {}, isTrusted }) {
  const merged = { ...user, ...workspace };
  const section = {
    ...merged,
    get: (key) => merged[key],
    inspect: (key) => ({ globalValue: user[key], workspaceValue: workspace[key] }),
  };
  return load("settings.ts", { workspace: { isTrusted, getConfiguration: () => section } });
}

test("a workspace chooses the server and the corpus only when it is trusted", () => {
  const workspace = { path: "/theirs", corpus: ["/private"], sensitivity: "high" };
  const untrusted = settings({ user: { path: "/mine" }, workspace, isTrusted: false });
  assert.equal(untrusted.pathSetting(), "/mine");
  assert.deepEqual(untrusted.serverSettings(), { sensitivity: "high" });
  assert.equal(settings({ workspace, isTrusted: false }).pathSetting(), "");

  const trusted = settings({ user: { path: "/mine" }, workspace, isTrusted: true });
  assert.equal(trusted.pathSetting(), "/theirs");
  assert.deepEqual(trusted.serverSettings(), { corpus: ["/private"], sensitivity: "high" });
});

test("no workspace turns on the second opinion, however it spells the setting", () => {
  const workspace = { neural: true, "neural-model": "theirs/model", whichword: { neural: true } };
  assert.deepEqual(settings({ workspace, isTrusted: true }).serverSettings(), {});
  const both = settings({ user: { neural: true }, workspace, isTrusted: true });
  assert.deepEqual(both.serverSettings(), { neural: true });
});

test("a path that is not a string is no path", () => {
  assert.equal(settings({ user: { path: ["a"] }, isTrusted: true }).pathSetting(), "");
});

// An extension that serves memory:/remote.md, as GitHub Repositories serves a repository's files.
const { EventEmitter, FileSystemError, FileType, workspace } = require("vscode");

const text = Buffer.from("The second draft is much shorter then the first.\n");
const TYPES = { "/": FileType.Directory, "/remote.md": FileType.File };

function refuse(uri) {
  throw FileSystemError.FileNotFound(uri);
}

exports.activate = () =>
  workspace.registerFileSystemProvider("memory", {
    onDidChangeFile: new EventEmitter().event,
    watch: () => ({ dispose() {} }),
    stat: (uri) => ({
      type: TYPES[uri.path] ?? refuse(uri),
      ctime: 0,
      mtime: 0,
      size: text.length,
    }),
    readDirectory: () => [["remote.md", FileType.File]],
    readFile: (uri) => (uri.path === "/remote.md" ? text : refuse(uri)),
    writeFile: refuse,
    createDirectory: refuse,
    delete: refuse,
    rename: refuse,
  });

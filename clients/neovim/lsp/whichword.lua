local server = require("whichword.server")

local filetypes = {
  -- Prose.
  "asciidoc", "docbk", "gitcommit", "html", "jjdescription", "mail", "markdown", "markdown.mdx",
  "mdx", "org", "plaintex", "po", "quarto", "rmd", "rst", "srt", "tex", "text", "typst", "vtt",
  "xml",
  -- Code, of which the comments are checked.
  "bash", "c", "clojure", "cmake", "cpp", "cs", "css", "dart", "elixir", "erlang", "go", "haskell",
  "java", "javascript", "javascriptreact", "julia", "kotlin", "lua", "nix", "ocaml", "perl", "php",
  "python", "r", "ruby", "rust", "scala", "sh", "sql", "svelte", "swift", "toml", "typescript",
  "typescriptreact", "vim", "vue", "yaml", "zig", "zsh",
}

server.watch()

---@type vim.lsp.Config
return {
  cmd = { server.program() },
  filetypes = filetypes,
  root_markers = { "whichword.toml", ".git" },
}

local server = require("whichword.server")

local filetypes = {
  -- Prose.
  "asciidoc", "asciidoctor", "docbk", "gitcommit", "handlebars", "hgcommit", "html", "htmldjango",
  "jjdescription", "mail", "markdown", "markdown.mdx", "markdown.pandoc", "mdx", "org", "pandoc",
  "plaintex", "po", "quarto", "rmd", "rnoweb", "rst", "srt", "tex", "text", "typst", "vtt", "xhtml",
  "xml", "xslt",
  -- Code, of which the comments are checked.
  "bash", "c", "clojure", "cmake", "cpp", "cs", "css", "dart", "dockerfile", "elixir", "erlang",
  "go", "haskell", "java", "javascript", "javascriptreact", "julia", "kotlin", "lhaskell", "lua",
  "make", "matlab", "nix", "objc", "objcpp", "ocaml", "perl", "php", "python", "r", "ruby", "rust",
  "scala", "sh", "sql", "svelte", "swift", "toml", "typescript", "typescriptreact", "vim", "vue",
  "yaml", "zig", "zsh",
  -- Data, of which the `strings` setting checks the values.
  "jproperties", "json", "json5", "jsonc",
}

server.watch()
require("whichword.view").report()
require("whichword.commands").define()

---@type vim.lsp.Config
return {
  cmd = { server.program() },
  filetypes = filetypes,
  root_markers = { "whichword.toml", ".git" },
}
